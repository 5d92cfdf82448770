// Implements the style `'asyncIterator'`. The call returns an async generator, and the hooks start
// at the generator's first `next()`. To the hooks, the whole iteration is one run of the method.
// The code that reads the generator is called the consumer. `machine.ts` has the details.
import { promiseOf } from '../../primitives/promises.js';
import { trackConsumerExit } from '../../run/combinators/consumer-exit.js';
import type { Frame, Task } from '../../run/state/frame.js';
import type { StyleImplementation } from '../style.js';
import { emptyGenerator } from './after-call.js';
import { createIteration, onRequest } from './machine.js';
import { hasAroundHook, iterations, runMethod } from './run.js';

/**
 * Creates the generator that the caller gets. An `async function*` would not work here, because it
 * queues `return()` behind a pending `next()`. With a subscription such as `events.on`, that
 * `next()` may stay pending until the subscription receives the `return()`.
 */
function generatorFor(task: Task, frame: Frame): AsyncGenerator {
  const { call } = frame;
  const iteration = createIteration(call, () => promiseOf(task, frame));
  iterations.set(call, iteration);
  // An around hook that retries or polls must be stopped if the consumer leaves, as with `break`.
  if (hasAroundHook(call.plan)) trackConsumerExit(call, iteration.requests);
  // Override the methods of a real generator object, so that the result also has whatever else the
  // runtime gives to generators, such as `Symbol.asyncDispose`.
  return Object.assign(emptyGenerator(), {
    next: (value: unknown) => onRequest(iteration, 'next', value),
    return: (value: unknown) => onRequest(iteration, 'return', value),
    throw: (error: unknown) => onRequest(iteration, 'throw', error),
  });
}

export const asyncIteratorStyle: StyleImplementation = {
  method: runMethod,
  wrapCall: (task) => (frame) => generatorFor(task, frame),
};
