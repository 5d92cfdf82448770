import type { Plan } from '../plan/plan.js';
import { isThenable, type Fn } from '../values.js';
import { parametersOf } from './arguments.js';

/**
 * A call of a plain plan: one thread of single hooks. With nothing beside it to wait for and
 * nothing to undo, it is a loop over functions, and a failure is simply a rejection.
 */
class Line {
  private index = 0;
  private readonly data = {};
  result: unknown = undefined;

  constructor(
    private readonly plan: Plan,
    private readonly receiver: unknown,
    private readonly args: unknown[],
  ) {}

  /** Runs up to the next thenable and returns it; `value` is what the previous one gave. */
  advance(value: unknown): PromiseLike<unknown> | undefined {
    const { plan, receiver, args, data } = this;
    const line = plan.line!;
    const { coreIndex } = plan;
    for (let index = this.index; ;) {
      if (index === coreIndex + 1) this.result = value;
      if (index === line.length) return undefined;
      const fn = line[index]!;
      if (index < coreIndex) value = callBefore(fn, receiver, args, plan, data);
      else if (index > coreIndex) value = fn.call(receiver, this.result, data);
      else value = fn.apply(receiver, args);
      index++;
      if (isThenable(value)) {
        this.index = index;
        return value;
      }
    }
  }

  /** True if the thenable that `advance` just returned is the method's. */
  get isAtMethod(): boolean {
    return this.index === this.plan.coreIndex + 1;
  }

  finish(thenable: PromiseLike<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const resume = (value: unknown): void => {
        try {
          const next = this.advance(value);
          if (next) void toNative(next).then(resume, reject);
          else resolve(this.result);
        } catch (error) {
          reject(error);
        }
      };
      void toNative(thenable).then(resume, reject);
    });
  }
}

const toNative = (thenable: PromiseLike<unknown>): Promise<unknown> => Promise.resolve(thenable);

function callBefore(
  fn: Fn,
  receiver: unknown,
  args: unknown[],
  { signature }: Plan,
  data: object,
): unknown {
  // The usual counts are spelt out, which spares an array for each hook.
  switch (signature.rest ? -1 : signature.names.length) {
    case 0:
      return fn.call(receiver, data);
    case 1:
      return fn.call(receiver, args[0], data);
    case 2:
      return fn.call(receiver, args[0], args[1], data);
    case 3:
      return fn.call(receiver, args[0], args[1], args[2], data);
  }
  return fn.call(receiver, ...parametersOf(args, signature), data);
}

export function runLine(plan: Plan, receiver: unknown, args: unknown[]): Promise<unknown> {
  const line = new Line(plan, receiver, args);
  try {
    const thenable = line.advance(undefined);
    if (!thenable) return Promise.resolve(line.result);
    if (!line.isAtMethod) return line.finish(thenable);
    return toNative(thenable).then((value) => {
      const next = line.advance(value);
      return next ? line.finish(next) : line.result;
    });
  } catch (error) {
    return Promise.reject(error);
  }
}
