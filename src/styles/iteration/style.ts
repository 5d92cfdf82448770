// The style `'asyncIterator'`. Read on in `machine.ts`.
import { promiseOf } from '../../primitives/promises.js';
import { trackConsumerExit } from '../../run/combinators/consumer-exit.js';
import { awaiting } from '../../run/combinators/sequence.js';
import type { Frame, Task } from '../../run/state/frame.js';
import type { StyleImplementation } from '../style.js';
import { emptyGenerator } from './after-call.js';
import { createIteration, onRequest } from './machine.js';
import { hasAroundHook, iterations, runMethod } from './run.js';

/**
 * A generator function would not do. It holds back a `return` until the pending `next` has a value,
 * and a subscription such as `events.on` may have none until it is told to return.
 */
function generatorFor(task: Task, frame: Frame): AsyncGenerator {
  const { call } = frame;
  const iteration = createIteration(call, () => promiseOf(task, frame));
  iterations.set(call, iteration);
  if (hasAroundHook(call.plan)) trackConsumerExit(call, iteration.requests);
  // On a real generator, so that it has whatever else the runtime gives those.
  return Object.assign(emptyGenerator(), {
    next: (value: unknown) => onRequest(iteration, 'next', value),
    return: (value: unknown) => onRequest(iteration, 'return', value),
    throw: (error: unknown) => onRequest(iteration, 'throw', error),
  });
}

export const asyncIteratorStyle: StyleImplementation = {
  method: runMethod,
  wait: awaiting,
  wrapCall: (task) => (frame) => generatorFor(task, frame),
};
