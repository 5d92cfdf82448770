// Spares the `await` of a call on the main entry Bluebird's turn of the event loop. The awaits of a
// promise are kept from Bluebird until it has any other use. From then on it is an ordinary one.
import { isFunction, sourceOf, type Fn } from '../primitives/values.js';
import { cancellationWatchers } from './adopt.js';
import type { BluebirdLike } from './detect.js';
import { keepAsyncContext, watchCancellation, watchThen, watchWhilePending } from './internals.js';
import { schedulerOf, type Delivery, type DeliveryScheduler } from './turns.js';

type SettledStatus = 'fulfilled' | 'rejected';

type Settler = (outcome?: unknown) => void;

/** What the executor of a Bluebird promise is given. There is an `onCancel` if cancellation is on. */
export interface ExecutorArguments {
  readonly resolve: Settler;
  readonly reject: Settler;
  readonly onCancel: ((listener: () => void) => void) | undefined;
}

/** The last that was found. To compare with it takes less time than to search. */
let lastNativeSource: string | undefined;

function isNativeSource(source: string): boolean {
  if (source === lastNativeSource) return true;
  if (!source.includes('[native code]')) return false;
  lastNativeSource = source;
  return true;
}

/** Whether it is one of the functions that the engine passes to `then`, as it does for `await`. */
const isNativeResolver = (handler: unknown): handler is Fn =>
  isFunction(handler) && handler.name === '' && isNativeSource(sourceOf(handler));

const bluebirdsThen = (promise: unknown, handlers: unknown[]): unknown =>
  Reflect.apply(Object.getPrototypeOf(promise).then, promise, handlers);

/** An `await`, or another `then` with the two functions that settle a native promise. */
class InterceptedAwait implements Delivery {
  /** What `then` returns. An `await` drops it, but `then(resolve, reject).finally(…)` does not. */
  readonly derived: BluebirdLike;
  #resolveDerived!: Settler;
  /** Whether the handler of `derived` is ours, and only watches for a cancellation. */
  #isWatched = false;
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
      // A cancellation can pass either way between the two only once Bluebird has linked them.
      watchThen(this.derived, this);
      watchCancellation(this.derived, this);
    } else {
      keepAsyncContext(this.derived);
    }
  }

  get mustWait(): boolean {
    return this.tracker.hasOtherUse;
  }

  onHandler(): void {
    this.#isWatched = cancellationWatchers.has(this.derived);
    if (!this.#isWatched) this.tracker.recordOtherUse();
  }

  onThen(): void {
    if (!cancellationWatchers.has(this.derived)) this.tracker.handToBluebird();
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
    // A watch would be queued, to do nothing.
    if (!this.#isWatched) this.#resolveDerived();
  }

  handToBluebird(): void {
    const { promise } = this.tracker;
    // It came before the cancellation, so Bluebird would have cancelled it too.
    if (promise.isCancelled()) this.derived.cancel();
    else this.#resolveDerived(bluebirdsThen(promise, [this.resolve, this.reject]));
  }
}

/** The awaits of one promise. */
class AwaitTracker {
  hasOtherUse = false;
  /** The promise knows these too, but to ask Bluebird would add a tenth to a call. */
  status: 'pending' | SettledStatus = 'pending';
  outcome: unknown = undefined;
  /** Those that wait for the promise to settle. After that they are the turn's. */
  #waiting: InterceptedAwait[] | undefined;
  #stopCounting: (() => void) | undefined;

  constructor(
    readonly promise: BluebirdLike,
    private readonly scheduler: DeliveryScheduler,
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
    this.handToBluebird();
  }

  onThen(): void {
    this.handToBluebird();
  }

  /** Does for an await what Bluebird's `then` would. */
  add(resolve: Fn, reject: Fn): object {
    const added = new InterceptedAwait(this, resolve, reject);
    if (this.status !== 'pending') this.#scheduleLate(added);
    else if (this.#waiting) this.#waiting.push(added);
    // Most have one await, and `push` would make room for seventeen.
    else this.#waiting = [added];
    return added.derived;
  }

  settle(status: SettledStatus, settler: Settler, outcome: unknown): void {
    // An await handles a rejection, though Bluebird knows of none.
    if (status === 'rejected' && this.#waiting) this.promise.suppressUnhandledRejections();
    if (!this.isOnlyAwaited) this.handToBluebird();
    this.#stopCounting?.();
    this.status = status;
    this.outcome = outcome;
    settler(outcome);
    for (const waiting of this.#takeWaiting()) this.scheduler.deliverNowOrSchedule(waiting);
  }

  /** Gives Bluebird the awaits, ahead of whatever comes now. */
  handToBluebird(): void {
    this.recordOtherUse();
    for (const waiting of this.#takeWaiting()) waiting.handToBluebird();
  }

  recordOtherUse(): void {
    this.hasOtherUse = true;
    if (this.status === 'pending') this.#stopCounting ??= this.scheduler.countCallWithHandler();
    this.scheduler.expectHandler();
  }

  #scheduleLate(late: InterceptedAwait): void {
    // To read the reason is to handle the rejection.
    if (this.status === 'rejected') this.promise.reason();
    this.scheduler.scheduleDelivery(late);
  }

  #takeWaiting(): InterceptedAwait[] {
    const waiting = this.#waiting ?? [];
    this.#waiting = undefined;
    return waiting;
  }
}

/** Settles a new promise with the outcome, which its awaits get without a turn where that is safe. */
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
