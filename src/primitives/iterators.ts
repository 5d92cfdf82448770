import { andThen } from './promises.js';
import { isFunction, type Fn, type Hash } from './values.js';

/** What can be asked of an iterator. */
export type Verb = 'next' | 'return' | 'throw';

/** Asks an iterator for a step. It may give that, give a promise of it, or throw. */
export type Stepper = (verb: Verb, value?: unknown) => unknown;

type AnyIterator = { next: Fn; return?: Fn; throw?: Fn };

const has = (value: unknown, key: symbol): boolean =>
  isFunction((value as Hash | undefined)?.[key]);

export const isIterable = (value: unknown): boolean =>
  has(value, Symbol.asyncIterator) || has(value, Symbol.iterator);

/** An iterator that lacks `return` or `throw` ends as a generator would that loops over it. */
function stepOf(iterator: AnyIterator, verb: Verb, value?: unknown): unknown {
  if (verb === 'next' || iterator[verb]) return iterator[verb]!(value);
  if (verb === 'return') return { value, done: true };
  return andThen(iterator.return?.(), () => {
    throw value;
  });
}

/** The values of a sync iterator are awaited, as by `for await`. One that rejects closes it. */
async function awaitedStepOf(iterator: AnyIterator, verb: Verb, given: unknown): Promise<unknown> {
  const { value, done } = stepOf(iterator, verb, given) as IteratorResult<unknown>;
  try {
    return { value: await value, done };
  } catch (error) {
    if (!done) iterator.return?.();
    throw error;
  }
}

/** Opens the iterator that `for await` would use. */
export function stepperOf(iterable: unknown): Stepper {
  const isAsync = has(iterable, Symbol.asyncIterator);
  const key = isAsync ? Symbol.asyncIterator : Symbol.iterator;
  const iterator = (iterable as Record<symbol, () => AnyIterator>)[key]!();
  return (verb, value) => (isAsync ? stepOf : awaitedStepOf)(iterator, verb, value);
}
