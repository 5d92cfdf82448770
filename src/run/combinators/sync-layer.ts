// An around hook in a sync call.
import { isThenable } from '../../primitives/promises.js';
import { abandon } from '../../thenables/kinds.js';
import { isPending, type Frame, type Layer, type Task } from '../state/frame.js';
import type { Hook } from '../state/runnable-hook.js';
import {
  beginRun,
  endRun,
  givenByNext,
  noteErrorOfHook,
  noteErrorOfNext,
  noteResult,
  openLayer,
} from './next.js';

/** Runs the hook's task, whose `next` returns and throws as `inside` does. */
export function syncLayer(task: Task, inside: Task, hook: Hook): Task {
  const nextFrom: Layer['nextFrom'] =
    (frame) =>
    (...newArgs) => {
      let inner: Frame | undefined;
      let result: unknown;
      try {
        inner = beginRun(frame, hook, newArgs);
        result = inside(inner);
      } catch (error) {
        noteErrorOfNext(frame, hook, error);
        throw error;
      } finally {
        endRun(frame, inner);
      }
      if (isThenable(result)) {
        (frame.layer!.given ??= []).push(result);
        givenByNext.add(result);
      }
      return isPending(result, frame) ? result : noteResult(frame, result);
    };

  return (enclosing) => {
    const frame = openLayer(enclosing, nextFrom);
    const layer = frame.layer!;
    let value: unknown;
    try {
      value = task(frame);
      return value;
    } catch (error) {
      noteErrorOfHook(frame, hook, error);
      throw error;
    } finally {
      layer.status = 'ended';
      // A sync call cannot wait for what the hook has dropped.
      for (const thenable of layer.given ?? []) if (thenable !== value) abandon(thenable);
    }
  };
}
