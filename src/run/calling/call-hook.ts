import { isThenable } from '../../primitives/promises.js';
import type { Task } from '../state/frame.js';
import type { RunnableHook } from '../state/runnable-hook.js';
import { argumentGettersOf, hookArgumentsOf, restArguments } from './arguments.js';
import { thenableHandlerFor } from './hook-result.js';

/** Returns the task that calls a hook's function. The engine calls every hook through this task. */
export function callHook(hook: RunnableHook): Task {
  const { fn } = hook;
  const handleThenable = thenableHandlerFor(hook);
  // In the style 'value', a hook such as `(result) => result` may return the method's promise. That
  // return value is discarded, so that the hook is not mistaken for an asynchronous hook. An around
  // hook's return value is kept, because it becomes the call's result.
  const discardsMethodResult = hook.planned.style === 'value' && hook.kind !== 'around';
  const getters = argumentGettersOf(hook);
  // With a rest parameter the number of arguments varies. `Infinity` selects `hookArgumentsOf`
  // below.
  const count = getters.includes(restArguments) ? Infinity : getters.length;
  const [first, second, third, fourth] = getters;

  return (frame) => {
    const { receiver } = frame.call;
    let value: unknown;
    // The common counts are written out, because V8 does not allocate an array literal that is
    // passed directly to `Reflect.apply`. This saves a third of a call's time.
    if (count === 1) {
      value = Reflect.apply(fn, receiver, [first!(frame, hook)]);
    } else if (count === 2) {
      value = Reflect.apply(fn, receiver, [first!(frame, hook), second!(frame, hook)]);
    } else if (count === 3) {
      value = Reflect.apply(fn, receiver, [
        first!(frame, hook),
        second!(frame, hook),
        third!(frame, hook),
      ]);
    } else if (count === 4) {
      value = Reflect.apply(fn, receiver, [
        first!(frame, hook),
        second!(frame, hook),
        third!(frame, hook),
        fourth!(frame, hook),
      ]);
    } else {
      value = Reflect.apply(fn, receiver, hookArgumentsOf(getters, frame, hook));
    }
    // Check this before `isThenable` reads `then`, because the method's result may be a proxy that
    // reacts to every property read.
    if (discardsMethodResult && value === frame.attempt.result) return;
    return isThenable(value) ? handleThenable(value, frame, hook) : value;
  };
}
