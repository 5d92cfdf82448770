// Bluebird queues its handlers, and runs them all in a later task of the event loop. We call that
// task Bluebird's turn. Waiting for the turn is slow. Under fake timers it may never come, and we
// call such a turn stalled.
//
// To deliver an outcome is to pass a Bluebird promise's result or error to the code that awaits it.
// We deliver before the turn if we can, which we call a shortcut. A shortcut is safe only if the
// application has no Bluebird handler that should run first. Otherwise the delivery waits in
// Bluebird's queue as usual.
import { share } from '../primitives/shared-state.js';
import { getOrCreate, ignore } from '../primitives/values.js';
import { queueOf, type Queue } from './internals.js';

/**
 * After this many shortcuts in a row, a delivery waits for a turn. Otherwise a loop such as
 * `while (!(await job.isDone()));` would never let a timer fire.
 */
const MAX_SHORTCUTS = 1200;

/**
 * After this many shortcuts, we start watching the event loop, and reset the count when the loop
 * advances. So only code that blocks the event loop reaches `MAX_SHORTCUTS`.
 */
const SHORTCUTS_BEFORE_WATCHING = 200;

/**
 * If no turn has come after this many rounds (iterations of the event loop), we assume that fake
 * timers have stalled the turn. On Node, a real timer with no delay fires sooner than that.
 */
const ROUNDS_UNTIL_STALLED = 200;

/** A native promise for scheduling microtasks. The global `Promise` may be Bluebird. */
const nativeResolved = (async () => {})();

type Action = () => void;

/**
 * Runs the action in a later task, and returns a function that cancels it. It uses a
 * `MessageChannel`, which fake timers do not replace.
 */
function afterMessage(action: Action): Action {
  if (typeof MessageChannel !== 'function') return ignore;
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    action();
  };
  port2.postMessage(undefined);
  return () => {
    port1.onmessage = null;
    port1.close();
  };
}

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
  readonly #queue: Queue;
  /** True while our own handler is in Bluebird's queue, to call `#onTurn`. */
  #isTurnRequested = false;
  /**
   * The length of the queue when it holds none of the application's handlers. It is normally 0. If
   * `#requestTurn` adds our own handler to an empty queue, it is the length with that handler.
   */
  #lengthIfClear = 0;
  /**
   * Set by `expectHandler` when one of the application's handlers is about to enter the queue.
   * Shortcuts then wait for the next turn, which clears this.
   */
  #isHandlerExpected = false;
  /**
   * The number of pending hooked calls whose promise has a Bluebird handler. Such a call may settle
   * in the next microtask, and its handler would then be queued.
   */
  #callsWithHandlers = 0;
  /** How many iterations of the event loop have passed while deliveries were waiting. */
  #roundsWaited = 0;
  /** The number of shortcuts tried since the last turn, or since we saw the event loop advance. */
  #shortcuts = 0;
  /** The deliveries that were scheduled while `isQueueClear` was true. No handler precedes them. */
  #atFront: Delivery[] = [];
  /**
   * The deliveries that must follow the application's handlers. Each is also in Bluebird's queue.
   */
  #behindOthers: Delivery[] = [];
  #isMicrotaskQueued = false;
  /** Cancels the wait that `#watchEventLoop` has begun. It is undefined if there is none. */
  #stopWatching: Action | undefined;

  constructor(Bluebird: PromiseConstructor, queue: Queue) {
    this.#Bluebird = Bluebird;
    this.#queue = queue;
  }

  /** Whether the application has no handlers in Bluebird's queue. */
  get isQueueClear(): boolean {
    return this.#queue.length() === this.#lengthIfClear;
  }

  /** Counts an attempt at a shortcut. Returns false if there have been too many in a row. */
  tryShortcut(): boolean {
    if (++this.#shortcuts === SHORTCUTS_BEFORE_WATCHING) this.#watchEventLoop();
    return this.#shortcuts <= MAX_SHORTCUTS;
  }

  /**
   * Schedules the delivery to follow the handlers that are in Bluebird's queue now. If there are
   * none, the delivery may take a shortcut.
   */
  scheduleDelivery(delivery: Delivery): void {
    const { isQueueClear } = this;
    if (!this.tryShortcut() || !isQueueClear) this.#requestTurn();
    (isQueueClear ? this.#atFront : this.#behindOthers).push(delivery);
    if (!isQueueClear) this.#enqueue(() => delivery.deliver());

    // Wait one microtask before a shortcut. The caller of `then` may be about to add a handler to
    // the derived promise, or another call that has a handler may be about to settle.
    if (!this.#isMicrotaskQueued) void nativeResolved.then(this.#onMicrotask);
    this.#isMicrotaskQueued = true;
  }

  /**
   * Delivers immediately if no handler or earlier delivery should run first, and otherwise
   * schedules the delivery. Skipping the microtask of `scheduleDelivery` makes a call 10% faster.
   */
  deliverNowOrSchedule(delivery: Delivery): void {
    const mustWait = this.#isHandlerExpected || this.#callsWithHandlers || this.#atFront.length;
    if (this.isQueueClear && !mustWait && this.tryShortcut()) delivery.deliver();
    else this.scheduleDelivery(delivery);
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
    this.#requestTurn();
  }

  #enqueue(action: Action): void {
    void this.#Bluebird.resolve().then(action);
  }

  #requestTurn(): void {
    if (this.#isTurnRequested) return;
    const wasClear = this.isQueueClear;
    this.#isTurnRequested = true;
    this.#enqueue(() => this.#onTurn());
    if (wasClear) this.#lengthIfClear = this.#queue.length();
  }

  /** When the event loop next advances, resets the count of shortcuts and retries deliveries. */
  #watchEventLoop(): void {
    this.#stopWatching ??= afterMessage(() => {
      this.#stopWatching = undefined;
      this.#shortcuts = 0;
      this.#deliverWhatIsSafe();
    });
  }

  readonly #onMicrotask = (): void => {
    this.#isMicrotaskQueued = false;
    this.#deliverWhatIsSafe();
  };

  /**
   * Takes the shortcuts that are safe now. If any delivery has to wait, tries again after one
   * iteration of the event loop.
   */
  #deliverWhatIsSafe(): void {
    if (this.#shortcuts <= MAX_SHORTCUTS) {
      const isTurnStalled = this.#roundsWaited >= ROUNDS_UNTIL_STALLED;
      if (isTurnStalled || !this.#isHandlerExpected) this.#deliverAtFront();
      if (isTurnStalled) this.#forceStalledDeliveries();
    }
    if (!this.#atFront.length && !this.#behindOthers.length) return;
    if (!this.#stopWatching) this.#roundsWaited++;
    this.#watchEventLoop();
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
    this.#isTurnRequested = false;
    this.#lengthIfClear = 0;
    this.#isHandlerExpected = false;
    this.#roundsWaited = 0;
    this.#shortcuts = 0;
    this.#stopWatching?.();
    this.#stopWatching = undefined;
    // `#behindOthers` needs no delivering here, because its deliveries are in Bluebird's queue too.
    for (const delivery of this.#atFront) delivery.deliver();
    this.#atFront = [];
    this.#behindOthers = [];
  }
}

/**
 * The ESM and the CommonJS copy share the schedulers. Otherwise each copy would mistake the other's
 * queued handler for one of the application's.
 */
const schedulers = share('turns', new WeakMap<Queue, DeliveryScheduler>());

/**
 * Returns the scheduler for the promise's copy of Bluebird, or undefined if we cannot read its
 * queue.
 */
export function schedulerOf(promise: object): DeliveryScheduler | undefined {
  const queue = queueOf(promise);
  const Bluebird = promise.constructor as PromiseConstructor;
  return queue && getOrCreate(schedulers, queue, () => new DeliveryScheduler(Bluebird, queue));
}
