import { isThenable, NativePromise } from '../../primitives/promises.js';
import { hasStopped } from '../state/failure.js';
import type { Task } from '../state/frame.js';
import { failPart, type Part } from './sequence.js';

/**
 * Starts the parts together and waits for all of them. The parts are the threads of a phase, or the
 * members of a group. If a part fails, the attempt is marked as failed, and this task does not
 * throw.
 */
export const fork =
  (parts: readonly Part[]): Task =>
  (frame) => {
    let running: unknown[] | undefined;
    for (const part of parts) {
      if (hasStopped(frame)) break;
      const { task, onSuccess } = part;
      const onError = (error: unknown): void => failPart(part, frame, error);
      try {
        const value = task(frame);
        if (!isThenable(value)) onSuccess?.(frame, value);
        else (running ??= []).push(value.then(onSuccess?.bind(undefined, frame), onError));
      } catch (error) {
        onError(error);
      }
    }
    // V8's async stack traces follow `all`, but would not follow a counter of finished parts.
    return running && NativePromise.all(running);
  };
