import { isThenable } from '../../primitives/promises.js';
import { ignore } from '../../primitives/values.js';
import { failAttempt, hasStopped } from '../state/failure.js';
import { isPending, type Frame, type Task } from '../state/frame.js';

/** A task in a sequence. */
export interface Part {
  readonly task: Task;
  /** The sequence waits for the task anyway, so this costs less than a `then` in a wrapper. */
  readonly onSuccess: ((frame: Frame, value: unknown) => void) | undefined;
  /** Likewise. It runs before the attempt fails. */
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

export interface Sequence {
  readonly parts: readonly Part[];
  readonly end: Task;
  readonly run: (frame: Frame, from: number) => unknown;
}

/** Goes on with a sequence once the thenable, which the part at `index` gave, has an outcome. */
export type WaitStrategy = (
  sequence: Sequence,
  frame: Frame,
  index: number,
  thenable: PromiseLike<unknown>,
) => unknown;

/** Goes on with a sequence at once, with this as the value of the part at `index`. */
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
 * The rest of a sequence, in one async function: through `await`, V8 can follow a hook's error back
 * to the caller, where a chain of `then` hides the way.
 */
export const awaiting: WaitStrategy = async ({ parts, end }, frame, index, thenable) => {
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
 * Runs the parts one after another until the attempt fails, and then gives what `end` does. A part's
 * error fails the attempt, and is not passed on. It makes no promise until a part gives one.
 */
export function sequence(parts: readonly Part[], end: Task = ignore, wait = awaiting): Task {
  const whole: Sequence = { parts, end, run };

  function run(frame: Frame, index = 0): unknown {
    try {
      for (; index < parts.length && !hasStopped(frame); index++) {
        const { task, onSuccess } = parts[index]!;
        const value = task(frame);
        if (isPending(value, frame)) return wait(whole, frame, index, value);
        onSuccess?.(frame, value);
      }
    } catch (error) {
      // `wait` has gone on at once, and this is what `end` threw.
      if (frame.attempt.isOver) throw error;
      failPart(parts[index]!, frame, error);
    }
    return end(frame);
  }
  return run;
}
