// Makes `await doc.save()` fast on the main entry. Bluebird runs `then` handlers in a later turn of
// the event loop, which takes several times as long as the call itself.
//
// So the promise of a hooked call gets its own `then`, which recognises an `await` and resolves it
// without Bluebird. `scheduler.ts` decides when that is safe. If the promise is used in any other
// way, its awaits are handed to Bluebird before it settles, and it behaves as an ordinary Bluebird
// promise.
import { isFunction, sourceOf, type Fn } from '../primitives/values.js';
import { watchedForCancellation } from './adopt.js';
import type { BluebirdLike } from './detect.js';
import { keepAsyncContext, watchCancellation, watchThen, watchWhilePending } from './internals.js';
import { schedulerOf, type Delivery, type DeliveryScheduler } from './scheduler.js';

type SettledStatus = 'fulfilled' | 'rejected';

type Settler = (outcome?: unknown) => void;

/**
 * The arguments of a Bluebird promise's executor. `onCancel` is defined only if cancellation is on.
 */
export interface ExecutorArguments {
  readonly resolve: Settler;
  readonly reject: Settler;
  readonly onCancel: ((listener: () => void) => void) | undefined;
}

/**
 * The source text of the last native function seen. Comparing with it is faster than searching the
 * text.
 */
let lastNativeSource: string | undefined;

function isNativeSource(source: string): boolean {
  if (source === lastNativeSource) return true;
  if (!source.includes('[native code]')) return false;
  lastNativeSource = source;
  return true;
}

/** Whether the handler is one of the anonymous built-in functions that `await` passes to `then`. */
const isNativeResolver = (handler: unknown): handler is Fn =>
  isFunction(handler) && handler.name === '' && isNativeSource(sourceOf(handler));

const bluebirdsThen = (promise: unknown, handlers: unknown[]): unknown =>
  Reflect.apply(Object.getPrototypeOf(promise).then, promise, handlers);

/**
 * One `await` of the promise. A call of `then(resolve, reject)` with the two functions of a native
 * promise looks the same, and is handled in the same way.
 */
class InterceptedAwait implements Delivery {
  /**
   * The promise that `then` returns. An `await` ignores it, but `then(resolve, reject).finally(…)`
   * uses it.
   */
  readonly derived: BluebirdLike;
  #resolveDerived!: Settler;
  /**
   * True if the only handler of `derived` is the one with which another hooked call listens for a
   * cancellation. See `watchedForCancellation` in `adopt.ts`.
   */
  #hasOnlyCancelListener = false;
  #isDelivered = false;

  constructor(
    private readonly tracker: AwaitTracker,
    private readonly resolve: Fn,
    private readonly reject: Fn,
  ) {
    const Bluebird = tracker.promise.constructor as PromiseConstructor;
    this.derived = new Bluebird((resolver) => (this.#resolveDerived = resolver)) as BluebirdLike;
    watchWhilePending(this.derived, this);
    if (tracker.isCancellable) {
      // Cancellation propagates between the two promises only after Bluebird's own `then` has
      // linked them. So watch for anything that would need that link.
      watchThen(this.derived, this);
      watchCancellation(this.derived, this);
    } else {
      keepAsyncContext(this.derived);
    }
  }

  get needsTurn(): boolean {
    return this.tracker.hasOtherUse;
  }

  // `internals.ts` calls the next three methods when someone uses `derived`.
  onHandler(): void {
    this.#hasOnlyCancelListener = watchedForCancellation.has(this.derived);
    if (!this.#hasOnlyCancelListener) this.tracker.recordOtherUse();
  }

  onThen(): void {
    if (!watchedForCancellation.has(this.derived)) this.tracker.handToBluebird();
  }

  onCancel(): void {
    this.tracker.handToBluebird();
  }

  deliver(): void {
    const { status, outcome, isCancellable } = this.tracker;
    if (this.#isDelivered || (isCancellable && this.derived.isCancelled())) return;
    this.#isDelivered = true;
    if (status === 'fulfilled') this.resolve(outcome);
    else this.reject(outcome);
    // Resolving `derived` would only queue our cancellation watcher, which has nothing to do.
    if (!this.#hasOnlyCancelListener) this.#resolveDerived();
  }

  handToBluebird(): void {
    const { promise } = this.tracker;
    // This await began before the promise was cancelled, so Bluebird would have cancelled `derived`
    // too.
    if (promise.isCancelled()) this.derived.cancel();
    else this.#resolveDerived(bluebirdsThen(promise, [this.resolve, this.reject]));
  }
}

/** Keeps the intercepted awaits of one promise, and watches for any other use of that promise. */
class AwaitTracker {
  /** True once the promise, or a promise derived from it, has a handler other than an `await`. */
  hasOtherUse = false;
  /**
   * Bluebird also has the status and the outcome, but reading them from there makes a call 10%
   * slower.
   */
  status: 'pending' | SettledStatus = 'pending';
  outcome: unknown = undefined;
  /** The awaits that are waiting for the promise to settle. After that, the scheduler has them. */
  #waiting: InterceptedAwait[] | undefined;
  /** Removes this call from the scheduler's count of pending calls that have a handler. */
  #stopCounting: (() => void) | undefined;

  constructor(
    readonly promise: BluebirdLike,
    private readonly scheduler: DeliveryScheduler,
    readonly isCancellable: boolean,
  ) {
    watchThen(promise, this);
    watchWhilePending(promise, this);
  }

  /**
   * Whether the promise has only been awaited. Cancellation is checked directly, because Bluebird
   * reports it only in its next turn.
   */
  get isOnlyAwaited(): boolean {
    return !this.hasOtherUse && !(this.isCancellable && this.promise.isCancelled());
  }

  onHandler(): void {
    this.handToBluebird();
  }

  onThen(): void {
    this.handToBluebird();
  }

  /** Registers an await, and returns the derived promise as Bluebird's `then` would. */
  add(resolve: Fn, reject: Fn): object {
    const added = new InterceptedAwait(this, resolve, reject);
    if (this.status !== 'pending') this.#scheduleLate(added);
    else if (this.#waiting) this.#waiting.push(added);
    // Most promises are awaited once. `push` on an empty array would allocate room for 17 items.
    else this.#waiting = [added];
    return added.derived;
  }

  settle(status: SettledStatus, settler: Settler, outcome: unknown): void {
    // An await handles the rejection, but Bluebird has not seen that await.
    if (status === 'rejected' && this.#waiting) this.promise.suppressUnhandledRejections();
    if (!this.isOnlyAwaited) this.handToBluebird();
    this.#stopCounting?.();
    this.status = status;
    this.outcome = outcome;
    settler(outcome);
    for (const waiting of this.#takeWaiting()) this.scheduler.deliverNowOrSchedule(waiting);
  }

  /**
   * Passes the waiting awaits to Bluebird's `then`, so that they run before any handler that is
   * added next.
   */
  handToBluebird(): void {
    this.recordOtherUse();
    for (const waiting of this.#takeWaiting()) waiting.handToBluebird();
  }

  /**
   * Stops intercepting new awaits, and tells the scheduler that Bluebird will have a handler to
   * run. The awaits that were already intercepted stay in `#waiting`.
   */
  recordOtherUse(): void {
    this.hasOtherUse = true;
    if (this.status === 'pending') this.#stopCounting ??= this.scheduler.countCallWithHandler();
    this.scheduler.expectHandler();
  }

  #scheduleLate(late: InterceptedAwait): void {
    // Bluebird counts `reason()` as handling the rejection.
    if (this.status === 'rejected') this.promise.reason();
    this.scheduler.scheduleDelivery(late);
  }

  #takeWaiting(): InterceptedAwait[] {
    const waiting = this.#waiting ?? [];
    this.#waiting = undefined;
    return waiting;
  }
}

/**
 * Settles a new Bluebird promise with `outcome`, and installs the `then` that intercepts its
 * awaits.
 */
export function settleWith(
  promise: PromiseLike<unknown>,
  { resolve, reject, onCancel }: ExecutorArguments,
  outcome: Promise<unknown>,
): void {
  const scheduler = schedulerOf(promise);
  if (!scheduler) return void outcome.then(resolve, reject);
  const tracker = new AwaitTracker(promise as BluebirdLike, scheduler, !!onCancel);

  function then(this: unknown, ...handlers: unknown[]): unknown {
    const [onValue, onError] = handlers;
    const isAwait = tracker.isOnlyAwaited && isNativeResolver(onValue) && isNativeResolver(onError);
    return isAwait ? tracker.add(onValue, onError) : bluebirdsThen(this, handlers);
  }
  promise.then = then as typeof promise.then;

  onCancel?.(() => tracker.handToBluebird());
  outcome.then(
    (value) => tracker.settle('fulfilled', resolve, value),
    (error) => tracker.settle('rejected', reject, error),
  );
}
