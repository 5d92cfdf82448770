// A call that returns a promise.
import { adapterOf } from '../adapters/native.js';
import { takeResult } from '../run/builders/guarding.js';
import { callMethod } from '../run/calling/method.js';
import { awaiting } from '../run/combinators/sequence.js';
import type { Style } from './style.js';

export const promiseStyle: Style = {
  method: (frame) => takeResult(callMethod(frame), frame),
  wait: awaiting,
  show: (task, plan) => adapterOf(plan).show(task),
};
