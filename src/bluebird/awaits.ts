// Spares the `await` of a call on the main entry Bluebird's turn of the event loop. The awaits of a
// promise are kept from Bluebird until it has any other use. From then on it is an ordinary one.
import { isFunction, sourceOf, type Fn } from '../primitives/values.js';
import { cancellationWatches } from './adopt.js';
import type { BluebirdLike } from './detect.js';
import { keepAsyncContext, watchCancellation, watchThen, watchWhilePending } from './internals.js';
import { turnOf, type Delivery, type Turn } from './turns.js';

type Ending = 'fulfilled' | 'rejected';

type Settler = (outcome?: unknown) => void;

/** What the executor of a Bluebird promise is given. There is an `onCancel` if cancellation is on. */
export interface Controls {
  readonly resolve: Settler;
  readonly reject: Settler;
  readonly onCancel: ((listener: () => void) => void) | undefined;
}

/** The last that was found. To compare with it takes less time than to search. */
let nativeSource: string | undefined;

function isNativeSource(source: string): boolean {
  if (source === nativeSource) return true;
  if (!source.includes('[native code]')) return false;
  nativeSource = source;
  return true;
}

/** Whether it is one of the functions that the engine passes to `then`, as it does for `await`. */
const isResolver = (handler: unknown): handler is Fn =>
  isFunction(handler) && handler.name === '' && isNativeSource(sourceOf(handler));

const bluebirdsThen = (promise: unknown, handlers: unknown[]): unknown =>
  Reflect.apply(Object.getPrototypeOf(promise).then, promise, handlers);

/** An `await`, or another `then` with the two functions that settle a native promise. */
class Await implements Delivery {
  /** What `then` returns. An `await` drops it, but `then(resolve, reject).finally(…)` does not. */
  readonly derived: BluebirdLike;
  #resolveDerived!: Settler;
  /** Whether the handler of `derived` is ours, and only watches for a cancellation. */
  #isWatched = false;
  #isDelivered = false;

  constructor(
    private readonly awaits: Awaits,
    private readonly resolve: Fn,
    private readonly reject: Fn,
  ) {
    const Bluebird = awaits.promise.constructor as PromiseConstructor;
    this.derived = new Bluebird((resolver) => (this.#resolveDerived = resolver)) as BluebirdLike;
    watchWhilePending(this.derived, this);
    if (awaits.isCancellable) {
      // A cancellation can pass either way between the two only once Bluebird has linked them.
      watchThen(this.derived, this);
      watchCancellation(this.derived, this);
    } else {
      keepAsyncContext(this.derived);
    }
  }

  get mustWait(): boolean {
    return this.awaits.hasOtherUse;
  }

  onHandler(): void {
    this.#isWatched = cancellationWatches.has(this.derived);
    if (!this.#isWatched) this.awaits.noteOtherUse();
  }

  onThen(): void {
    if (!cancellationWatches.has(this.derived)) this.awaits.handOver();
  }

  onCancel(): void {
    this.awaits.handOver();
  }

  deliver(): void {
    const { status, outcome, isCancellable } = this.awaits;
    if (this.#isDelivered || (isCancellable && this.derived.isCancelled())) return;
    this.#isDelivered = true;
    if (status === 'fulfilled') this.resolve(outcome);
    else this.reject(outcome);
    // A watch would be queued, to do nothing.
    if (!this.#isWatched) this.#resolveDerived();
  }

  handOver(): void {
    const { promise } = this.awaits;
    // It came before the cancellation, so Bluebird would have cancelled it too.
    if (promise.isCancelled()) this.derived.cancel();
    else this.#resolveDerived(bluebirdsThen(promise, [this.resolve, this.reject]));
  }
}

/** The awaits of one promise. */
class Awaits {
  hasOtherUse = false;
  /** The promise knows these too, but to ask Bluebird would add a tenth to a call. */
  status: 'pending' | Ending = 'pending';
  outcome: unknown = undefined;
  /** Those that wait for the promise to settle. After that they are the turn's. */
  #kept: Await[] | undefined;
  #uncount: (() => void) | undefined;

  constructor(
    readonly promise: BluebirdLike,
    private readonly turn: Turn,
    readonly isCancellable: boolean,
  ) {
    watchThen(promise, this);
    watchWhilePending(promise, this);
  }

  /** Whether nothing but awaits has come. Bluebird tells of a cancellation only in its turn. */
  get isOnlyAwaited(): boolean {
    return !this.hasOtherUse && !(this.isCancellable && this.promise.isCancelled());
  }

  onHandler(): void {
    this.handOver();
  }

  onThen(): void {
    this.handOver();
  }

  /** Does for an await what Bluebird's `then` would. */
  add(resolve: Fn, reject: Fn): object {
    const added = new Await(this, resolve, reject);
    if (this.status !== 'pending') this.#hurryLate(added);
    else if (this.#kept) this.#kept.push(added);
    // Most have one await, and `push` would make room for seventeen.
    else this.#kept = [added];
    return added.derived;
  }

  settle(status: Ending, settler: Settler, outcome: unknown): void {
    // An await handles a rejection, though Bluebird knows of none.
    if (status === 'rejected' && this.#kept) this.promise.suppressUnhandledRejections();
    if (!this.isOnlyAwaited) this.handOver();
    this.#uncount?.();
    this.status = status;
    this.outcome = outcome;
    settler(outcome);
    for (const kept of this.#takeKept()) this.turn.hurryAtOnce(kept);
  }

  /** Gives Bluebird the awaits, ahead of whatever comes now. */
  handOver(): void {
    this.noteOtherUse();
    for (const kept of this.#takeKept()) kept.handOver();
  }

  noteOtherUse(): void {
    this.hasOtherUse = true;
    if (this.status === 'pending') this.#uncount ??= this.turn.countCallWithHandler();
    this.turn.expectHandler();
  }

  #hurryLate(late: Await): void {
    // To read the reason is to handle the rejection.
    if (this.status === 'rejected') this.promise.reason();
    this.turn.hurry(late);
  }

  #takeKept(): Await[] {
    const kept = this.#kept ?? [];
    this.#kept = undefined;
    return kept;
  }
}

/** Settles a new promise with the outcome, which its awaits get without a turn where that is safe. */
export function settleWith(
  promise: PromiseLike<unknown>,
  { resolve, reject, onCancel }: Controls,
  outcome: Promise<unknown>,
): void {
  const turn = turnOf(promise);
  if (!turn) return void outcome.then(resolve, reject);
  const awaits = new Awaits(promise as BluebirdLike, turn, !!onCancel);

  function then(this: unknown, ...handlers: unknown[]): unknown {
    const [onValue, onError] = handlers;
    const isAwait = awaits.isOnlyAwaited && isResolver(onValue) && isResolver(onError);
    return isAwait ? awaits.add(onValue, onError) : bluebirdsThen(this, handlers);
  }
  promise.then = then as typeof promise.then;

  onCancel?.(() => awaits.handOver());
  outcome.then(
    (value) => awaits.settle('fulfilled', resolve, value),
    (error) => awaits.settle('rejected', reject, error),
  );
}
