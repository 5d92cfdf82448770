// The style for a call that returns synchronously. It serves the modes `'sync'` and `'value'`.
import { continueOnOutcome } from '../run/builders/outcomes.js';
import { callMethod } from '../run/calling/method.js';
import type { StyleImplementation } from './style.js';

/**
 * The call returns or throws exactly as its task does. See `continueOnOutcome` for a result that is
 * a thenable.
 */
export const syncStyle: StyleImplementation = {
  method: callMethod,
  wait: continueOnOutcome,
  wrapCall: (task) => task,
};
