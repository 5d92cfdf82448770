// The default style, in which a call returns a promise.
import { adapterOf } from '../adapters/native.js';
import { adoptMethodResult } from '../run/builders/guarding.js';
import { callMethod } from '../run/calling/method.js';
import type { StyleImplementation } from './style.js';

export const promiseStyle: StyleImplementation = {
  method: (frame) => adoptMethodResult(callMethod(frame), frame),
  wrapCall: (task, plan) => adapterOf(plan).wrapCall(task),
};
