// Makes `await doc.save()` fast on the main entry. Bluebird runs `then` handlers in a later task of
// the event loop, called its turn. Waiting for the turn takes several times as long as the call
// itself.
//
// So the promise of a hooked call gets its own `then`, which recognises an `await` and resumes it
// without Bluebird. We call that delivering the outcome, and `scheduler.ts` decides when it is
// safe. If the promise is used in any other way, such as `.then(fn)`, we hand its waiting awaits to
// Bluebird's own `then`. From then on it behaves as an ordinary Bluebird promise.
import { isFunction, sourceOf, type Fn } from '../primitives/values.js';
import { watchedForCancellation } from './adopt.js';
import type { BluebirdLike } from './detect.js';
import {
  keepAsyncContext,
  watchCancelAttempts,
  watchThen,
  watchWhilePending,
} from './internals.js';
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
 * The source text of the last built-in function seen. Comparing a source with this text is faster
 * than searching it for `[native code]`.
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

const callBluebirdThen = (promise: unknown, handlers: unknown[]): unknown =>
  Reflect.apply(Object.getPrototypeOf(promise).then, promise, handlers);

/**
 * One `await` of a hooked call's promise. A call of `then(resolve, reject)` with the two functions
 * of a native promise looks the same, and is handled in the same way.
 */
class InterceptedAwait implements Delivery {
  /**
   * The promise that `then` returns. An `await` ignores it, but `then(resolve, reject).finally(…)`
   * uses it.
   */
  readonly derived: BluebirdLike;
  #resolveDerived!: Settler;
  /**
   * True if the only handler of `derived` was added by another hooked call, to listen for a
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
      // Cancellation propagates between the call's promise and `derived` only after Bluebird's own
      // `then` has linked them. So hand the await to Bluebird when someone calls `then` or `cancel`
      // on `derived`.
      watchThen(this.derived, this);
      watchCancelAttempts(this.derived, this);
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
    // If the only handler is a listener for cancellation, leave `derived` pending. Resolving it
    // would put that listener in Bluebird's queue with nothing to do.
    if (!this.#hasOnlyCancelListener) this.#resolveDerived();
  }

  handToBluebird(): void {
    const { promise } = this.tracker;
    // If the promise was cancelled while this await was waiting, cancel `derived` too, as Bluebird
    // would have done.
    if (promise.isCancelled()) this.derived.cancel();
    else this.#resolveDerived(callBluebirdThen(promise, [this.resolve, this.reject]));
  }
}

/** Keeps the intercepted awaits of one promise, and watches for any other use of that promise. */
class AwaitTracker {
  /** True once the promise, or a promise derived from it, has a handler other than an `await`. */
  hasOtherUse = false;
  /**
   * `status` and `outcome` duplicate the promise's state. Reading that state from Bluebird would
   * make a call 10% slower.
   */
  status: 'pending' | SettledStatus = 'pending';
  outcome: unknown = undefined;
  /**
   * The awaits that are waiting for the promise to settle. `settle` passes them to the scheduler.
   */
  #waiting: InterceptedAwait[] | undefined;
  /** Undoes `scheduler.countCallWithHandler()`, if `recordOtherUse` has called that. */
  #stopCounting: (() => void) | undefined;

  constructor(
    readonly promise: BluebirdLike,
    private readonly scheduler: DeliveryScheduler,
    /** Whether Bluebird's cancellation was on when the promise was created. */
    readonly isCancellable: boolean,
  ) {
    watchThen(promise, this);
    watchWhilePending(promise, this);
  }

  /**
   * Whether nothing but `await` has used the promise. Cancelling counts as another use. This getter
   * asks `isCancelled()`, because `hasOtherUse` may not reflect a cancellation until the next turn.
   */
  get isOnlyAwaited(): boolean {
    return !this.hasOtherUse && !(this.isCancellable && this.promise.isCancelled());
  }

  // `internals.ts` calls the next two methods when the promise gets a handler through Bluebird.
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

  /**
   * Settles the promise and resumes its awaits. `settler` is the promise's `resolve` or `reject`.
   */
  settle(status: SettledStatus, settler: Settler, outcome: unknown): void {
    // An intercepted await will handle the rejection. Bluebird does not know of that await, and
    // would report the rejection as unhandled.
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
   * Records that the promise has a use other than `await`, and tells the scheduler to expect a
   * Bluebird handler. New awaits are no longer intercepted, but those in `#waiting` stay there.
   */
  recordOtherUse(): void {
    this.hasOtherUse = true;
    if (this.status === 'pending') this.#stopCounting ??= this.scheduler.countCallWithHandler();
    this.scheduler.expectHandler();
  }

  /** Schedules an await that began after the promise had settled. */
  #scheduleLate(late: InterceptedAwait): void {
    // Mark the rejection as handled, which is a side effect of Bluebird's `reason()`.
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
export function settleAndInterceptAwaits(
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
    return isAwait ? tracker.add(onValue, onError) : callBluebirdThen(this, handlers);
  }
  promise.then = then as typeof promise.then;

  onCancel?.(() => tracker.handToBluebird());
  outcome.then(
    (value) => tracker.settle('fulfilled', resolve, value),
    (error) => tracker.settle('rejected', reject, error),
  );
}
