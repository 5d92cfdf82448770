// The style for a call that returns synchronously. It serves the modes `'sync'` and `'value'`.
import { continueOnOutcome } from '../run/builders/outcomes.js';
import { callMethod } from '../run/calling/method.js';
import type { StyleImplementation } from './style.js';

/**
 * The call cannot wait for a thenable that the method returns. If a hook or a signal depends on
 * that thenable's outcome, `continueOnOutcome` returns a stand-in for the thenable.
 */
export const syncStyle: StyleImplementation = {
  method: callMethod,
  wait: continueOnOutcome,
  wrapCall: (task) => task,
};
