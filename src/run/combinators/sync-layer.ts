// Runs an around hook in a sync call.
import { isThenable } from '../../primitives/promises.js';
import { ignoreRejection } from '../../thenables/kinds.js';
import { isPending, type Frame, type Layer, type Task } from '../state/frame.js';
import type { RunnableHook } from '../state/runnable-hook.js';
import {
  beginNext,
  endNext,
  openLayer,
  recordErrorOfHook,
  recordErrorOfNext,
  recordResultOfNext,
  returnedByNext,
} from './next.js';

/**
 * Returns a task that runs an around hook. `task` calls the hook. The hook's `next()` runs
 * `inside`, and returns or throws synchronously.
 */
export function syncLayer(task: Task, inside: Task, hook: RunnableHook): Task {
  const createNext: Layer['createNext'] =
    (frame) =>
    (...newArgs) => {
      let innerFrame: Frame | undefined;
      let result: unknown;
      try {
        innerFrame = beginNext(frame, hook, newArgs);
        result = inside(innerFrame);
      } catch (error) {
        recordErrorOfNext(frame, hook, error);
        throw error;
      } finally {
        endNext(frame, innerFrame);
      }
      if (isThenable(result)) {
        (frame.layer!.thenables ??= []).push(result);
        returnedByNext.add(result);
      }
      return isPending(result, frame) ? result : recordResultOfNext(frame, result);
    };

  return (enclosing) => {
    const frame = openLayer(enclosing, createNext);
    const layer = frame.layer!;
    let value: unknown;
    try {
      value = task(frame);
      return value;
    } catch (error) {
      recordErrorOfHook(frame, hook, error);
      throw error;
    } finally {
      layer.status = 'ended';
      // A sync call cannot wait for a promise from `next()` that the hook has not returned. Mark
      // such promises as handled, so that they cause no unhandled rejection.
      for (const thenable of layer.thenables ?? []) {
        if (thenable !== value) ignoreRejection(thenable);
      }
    }
  };
}
