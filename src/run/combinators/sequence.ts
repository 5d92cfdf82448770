import { isThenable } from '../../primitives/promises.js';
import { ignore } from '../../primitives/values.js';
import { failAttempt, hasStopped } from '../state/failure.js';
import { isPending, type Frame, type Task } from '../state/frame.js';

/** A task in a sequence or a fork, with optional callbacks for its outcome. */
export interface Part {
  readonly task: Task;
  /** Called with the task's value. A callback is faster than chaining a `then` onto the task. */
  readonly onSuccess: ((frame: Frame, value: unknown) => void) | undefined;
  /** Called with the task's error, before the attempt is marked as failed. */
  readonly onFailure: ((frame: Frame, error: unknown) => void) | undefined;
}

export const partOf = (
  task: Task,
  onSuccess?: Part['onSuccess'],
  onFailure?: Part['onFailure'],
): Part => ({ task, onSuccess, onFailure });

/** Fails the attempt with the part's error. */
export function failPart(part: Part, frame: Frame, error: unknown): void {
  part.onFailure?.(frame, error);
  failAttempt(frame.attempt, error);
}

/** What a `WaitStrategy` needs in order to continue a sequence. */
export interface Sequence {
  readonly parts: readonly Part[];
  /** Runs after the parts, even if one has failed. Its result is the result of the sequence. */
  readonly end: Task;
  /** Runs the parts from the index `from` onwards, and then `end`. */
  readonly run: (frame: Frame, from: number) => unknown;
}

/**
 * Decides how a sequence continues after the part at `index` has returned a thenable. An
 * asynchronous call uses `awaiting`. A sync call uses `continueOnOutcome` in
 * `builders/outcomes.ts`.
 */
export type WaitStrategy = (
  sequence: Sequence,
  frame: Frame,
  index: number,
  thenable: PromiseLike<unknown>,
) => unknown;

/** Continues a sequence immediately, with `value` as the result of the part at `index`. */
export function resume(
  { parts, run }: Sequence,
  frame: Frame,
  index: number,
  value: unknown,
): unknown {
  parts[index]!.onSuccess?.(frame, value);
  return run(frame, index + 1);
}

/**
 * Runs the rest of a sequence in one async function. V8's async stack traces follow `await` from a
 * hook's error back to the caller, but do not follow a chain of `then`.
 */
const awaiting: WaitStrategy = async ({ parts, end }, frame, index, thenable) => {
  try {
    let value: unknown = await thenable;
    parts[index]!.onSuccess?.(frame, value);
    while (++index < parts.length && !hasStopped(frame)) {
      const { task, onSuccess } = parts[index]!;
      value = task(frame);
      if (isThenable(value)) value = await value;
      onSuccess?.(frame, value);
    }
  } catch (error) {
    failPart(parts[index]!, frame, error);
  }
  return end(frame);
};

/**
 * Returns a task that runs the parts one after another, and then returns the result of `end`. If a
 * part fails, the attempt is marked as failed and the remaining parts are skipped. The task stays
 * synchronous until a part returns a promise.
 */
export function sequence(parts: readonly Part[], end: Task = ignore, wait = awaiting): Task {
  const thisSequence: Sequence = { parts, end, run };

  function run(frame: Frame, index = 0): unknown {
    try {
      for (; index < parts.length && !hasStopped(frame); index++) {
        const { task, onSuccess } = parts[index]!;
        const value = task(frame);
        if (isPending(value, frame)) return wait(thisSequence, frame, index, value);
        onSuccess?.(frame, value);
      }
    } catch (error) {
      // In a sync call, `wait` may run the rest of the sequence, including `end`, before it
      // returns. If the attempt is over, `end` threw this error and must not run again.
      if (frame.attempt.isOver) throw error;
      failPart(parts[index]!, frame, error);
    }
    return end(frame);
  }
  return run;
}
