import { isThenable } from '../../primitives/promises.js';
import type { Task } from '../state/frame.js';
import type { RunnableHook } from '../state/runnable-hook.js';
import { argumentGettersOf, restArguments, valuesOf } from './arguments.js';
import { thenableHandlerFor } from './hook-result.js';

/** The task that calls a hook's function. There is no other way to call one. */
export function callHook(hook: RunnableHook): Task {
  const { fn } = hook;
  const handleThenable = thenableHandlerFor(hook);
  const mayReturnResult = hook.planned.style === 'value' && hook.kind !== 'around';
  const list = argumentGettersOf(hook);
  const count = list.includes(restArguments) ? Infinity : list.length;
  const [first, second, third, fourth] = list;

  return (frame) => {
    const { receiver } = frame.call;
    let value: unknown;
    // The usual counts are spelt out: V8 makes no array for a literal in `Reflect.apply`, which
    // saves a third of a call.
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
      value = Reflect.apply(fn, receiver, valuesOf(list, frame, hook));
    }
    // It may be a proxy, to which a question for `then` means something.
    if (mayReturnResult && value === frame.attempt.result) return;
    return isThenable(value) ? handleThenable(value, frame, hook) : value;
  };
}
