// The style for a call that returns synchronously. It serves the modes `'sync'` and `'value'`.
import { continueOnOutcome } from '../run/builders/outcomes.js';
import { callMethod } from '../run/calling/method.js';
import type { StyleImplementation } from './style.js';

/**
 * The call returns or throws exactly as its task does. If the method returns a thenable, the call
 * cannot wait for it, so `continueOnOutcome` returns a stand-in where one is needed.
 */
export const syncStyle: StyleImplementation = {
  method: callMethod,
  wait: continueOnOutcome,
  wrapCall: (task) => task,
};
