// A call whose hooks all have the option `sync`, or that has the style `'value'`.
import { continueOnOutcome } from '../run/builders/outcomes.js';
import { callMethod } from '../run/calling/method.js';
import type { StyleImplementation } from './style.js';

/** It returns and throws as its task does. The outcomes of a pending result pass the hooks later. */
export const syncStyle: StyleImplementation = {
  method: callMethod,
  wait: continueOnOutcome,
  wrapCall: (task) => task,
};
