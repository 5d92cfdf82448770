// Decides when an `await` of a hooked call resumes, if the call returns a Bluebird promise. Read
// `shortcuts.ts` first, which explains turns and shortcuts.
//
// To deliver an outcome is to pass a Bluebird promise's result or error to the code that awaits it.
// A delivery takes a shortcut only if the application has no Bluebird handler that should run
// first. Otherwise the delivery waits in Bluebird's queue as usual. Under fake timers the turn may
// never come, and we call such a turn stalled. If the turn stalls, we deliver ahead of the
// application's handlers after all, unless the delivery has `needsTurn`.
import { share } from '../primitives/shared-state.js';
import { getOrCreate } from '../primitives/values.js';
import { canWatch, queueOf, type Queue } from './internals.js';
import { MAX_SHORTCUTS, shortcutsOf, type Action, type Shortcuts } from './shortcuts.js';

/**
 * If no turn has come after this many rounds (iterations of the event loop), we assume that fake
 * timers have stalled the turn. On Node, a real timer with no delay fires sooner than that, so a
 * real turn would have come.
 */
const ROUNDS_UNTIL_STALLED = 200;

/** A native promise for scheduling microtasks. The global `Promise` may be Bluebird. */
const nativeResolved = (async () => {})();

/** An outcome that Bluebird would deliver in its next turn. */
export interface Delivery {
  /** True if the delivery must not take a shortcut, even when Bluebird's turn is stalled. */
  readonly needsTurn: boolean;
  /** Delivers the outcome. This may be called twice, and the second call must have no effect. */
  deliver(): void;
}

/**
 * Decides when outcomes are delivered, for one copy of Bluebird. A shortcut adds nothing to
 * Bluebird's queue, so it leaves no fake timer pending.
 */
export class DeliveryScheduler {
  readonly #Bluebird: PromiseConstructor;
  readonly #shortcuts: Shortcuts;
  /**
   * Set by `expectHandler` when one of the application's handlers is about to enter the queue.
   * Deliveries then wait for the next turn, which clears this.
   */
  #isHandlerExpected = false;
  /**
   * The number of pending hooked calls whose promise has a Bluebird handler. Such a call may settle
   * in the next microtask, and its handler would then be queued.
   */
  #callsWithHandlers = 0;
  /** How many iterations of the event loop deliveries have waited since the last turn. */
  #roundsWaited = 0;
  /** The deliveries that were scheduled while `isQueueClear` was true. No handler precedes them. */
  #atFront: Delivery[] = [];
  /**
   * The deliveries that must follow the application's handlers. Each is also in Bluebird's queue.
   */
  #behindOthers: Delivery[] = [];
  #isMicrotaskQueued = false;

  constructor(Bluebird: PromiseConstructor, shortcuts: Shortcuts) {
    this.#Bluebird = Bluebird;
    this.#shortcuts = shortcuts;
    shortcuts.onTurn = () => this.#onTurn();
  }

  /**
   * Schedules the delivery to follow the handlers that are in Bluebird's queue now. If there are
   * none, the delivery may take a shortcut.
   */
  scheduleDelivery(delivery: Delivery): void {
    const { isQueueClear } = this.#shortcuts;
    if (!this.#shortcuts.countAttempt() || !isQueueClear) this.#shortcuts.requestTurn();
    (isQueueClear ? this.#atFront : this.#behindOthers).push(delivery);
    if (!isQueueClear) this.#enqueue(() => delivery.deliver());

    // Wait one microtask before a shortcut. The caller of `then` may be about to add a handler to
    // the promise that `then` returns, or another call that has a handler may be about to settle.
    if (!this.#isMicrotaskQueued) void nativeResolved.then(this.#onMicrotask);
    this.#isMicrotaskQueued = true;
  }

  /**
   * Delivers immediately if no handler or earlier delivery should run first, and otherwise
   * schedules the delivery. Skipping the microtask of `scheduleDelivery` makes a call 10% faster.
   * This does not check `needsTurn`, because the awaits of such a promise have already been handed
   * to Bluebird.
   */
  deliverNowOrSchedule(delivery: Delivery): void {
    const mustWait = this.#isHandlerExpected || this.#callsWithHandlers || this.#atFront.length;
    if (this.#shortcuts.isQueueClear && !mustWait && this.#shortcuts.countAttempt()) {
      delivery.deliver();
    } else this.scheduleDelivery(delivery);
  }

  /**
   * Counts a pending call whose promise has a handler. Returns a function that removes the call
   * from the count, for use when the call settles.
   */
  countCallWithHandler(): Action {
    this.#callsWithHandlers++;
    return () => this.#callsWithHandlers--;
  }

  /** Makes deliveries wait for the next turn, because a handler is about to be queued. */
  expectHandler(): void {
    this.#isHandlerExpected = true;
    this.#shortcuts.requestTurn();
  }

  #enqueue(action: Action): void {
    void this.#Bluebird.resolve().then(action);
  }

  get #isAnyWaiting(): boolean {
    return this.#atFront.length > 0 || this.#behindOthers.length > 0;
  }

  readonly #onEventLoopAdvanced = (): void => {
    if (this.#isAnyWaiting) this.#roundsWaited++;
    this.#deliverWhatIsSafe();
  };

  readonly #onMicrotask = (): void => {
    this.#isMicrotaskQueued = false;
    this.#deliverWhatIsSafe();
  };

  /**
   * Takes the shortcuts that are safe now. If any delivery has to wait, tries again after one
   * iteration of the event loop.
   */
  #deliverWhatIsSafe(): void {
    if (this.#shortcuts.count <= MAX_SHORTCUTS) {
      const isTurnStalled = this.#roundsWaited >= ROUNDS_UNTIL_STALLED;
      if (isTurnStalled || !this.#isHandlerExpected) this.#deliverAtFront();
      if (isTurnStalled) this.#forceStalledDeliveries();
    }
    if (this.#isAnyWaiting) this.#shortcuts.watchEventLoop(this.#onEventLoopAdvanced);
  }

  #deliverAtFront(): void {
    for (const delivery of this.#atFront) {
      if (delivery.needsTurn) this.#enqueue(() => delivery.deliver());
      else delivery.deliver();
    }
    this.#atFront = [];
  }

  /** Delivers ahead of the application's handlers. This is only for a turn that is stalled. */
  #forceStalledDeliveries(): void {
    for (const delivery of this.#behindOthers) if (!delivery.needsTurn) delivery.deliver();
    this.#behindOthers = [];
  }

  #onTurn(): void {
    this.#isHandlerExpected = false;
    // `#behindOthers` needs no delivering here, because its deliveries are in Bluebird's queue too.
    for (const delivery of this.#atFront) delivery.deliver();
    this.#atFront = [];
    this.#behindOthers = [];
    this.#roundsWaited = 0;
  }
}

/**
 * This library's ESM and CommonJS builds share the schedulers, so that the deliveries of both stay
 * in one order.
 */
const schedulers = share('turns', new WeakMap<Queue, DeliveryScheduler>());

/**
 * Returns the scheduler for the promise's copy of Bluebird, or undefined if that copy lacks a
 * private member that we rely on.
 */
export function schedulerOf(promise: object): DeliveryScheduler | undefined {
  const queue = canWatch(promise) ? queueOf(promise) : undefined;
  const Bluebird = promise.constructor as PromiseConstructor;
  return (
    queue &&
    getOrCreate(schedulers, queue, () => new DeliveryScheduler(Bluebird, shortcutsOf(promise)!))
  );
}
