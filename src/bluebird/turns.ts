// Bluebird calls its handlers in a later turn of the event loop. That is slow, and under fake timers
// it may never come. So we hand on an outcome ahead of that turn, where this overtakes nothing.
import { share } from '../primitives/shared-state.js';
import { getOrCreate, ignore } from '../primitives/values.js';
import { queueOf, type Queue } from './internals.js';

/** A loop such as `while (!(await job.isDone()));` counts on turns for its timers to fire. */
const MAX_SHORTCUTS = 1200;

/** From this many on, we find out when the event loop goes round, which starts the count anew. */
const UNWATCHED_SHORTCUTS = 200;

/** A turn is held back after this many rounds of the event loop. On Node they outlast a timer of no delay. */
const MAX_ROUNDS = 200;

const fulfilled = (async () => {})();

type Action = () => void;

/** Fake timers cannot hold back a message. Returns a function that drops the action. */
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

/** An outcome that is due in Bluebird's next turn. */
export interface Delivery {
  /** Whether it has to wait for that turn even if it is held back. */
  readonly mustWait: boolean;
  /** Only the first call may count. */
  deliver(): void;
}

/** The next turn of one copy of Bluebird. A shortcut queues nothing there, and so sets no fake timer. */
export class DeliveryScheduler {
  readonly #Bluebird: PromiseConstructor;
  readonly #queue: Queue;
  /** Whether a handler of ours is in the queue, to tell of the turn. */
  #isTurnRequested = false;
  /** The length of a queue that holds nothing else. */
  #lengthIfClear = 0;
  /** Whether a call has been given a handler since the last turn. It may well settle before the next. */
  #isHandlerExpected = false;
  /** How many pending calls have a handler, however old. Each may settle in the next microtask. */
  #callsWithHandlers = 0;
  /** How often the event loop has gone round while deliveries were waiting. */
  #roundsWaited = 0;
  #shortcuts = 0;
  /** The deliveries that found the queue clear. */
  #atFront: Delivery[] = [];
  /** The others. Each has a place of its own in the queue. */
  #behindOthers: Delivery[] = [];
  #isMicrotaskQueued = false;
  #stopWatching: Action | undefined;

  constructor(Bluebird: PromiseConstructor, queue: Queue) {
    this.#Bluebird = Bluebird;
    this.#queue = queue;
  }

  /** Whether the application has nothing queued for it. */
  get isQueueClear(): boolean {
    return this.#queue.length() === this.#lengthIfClear;
  }

  /** Counts a shortcut, and tells whether it may be taken, or a turn is due. */
  tryShortcut(): boolean {
    if (++this.#shortcuts === UNWATCHED_SHORTCUTS) this.#watchEventLoop();
    return this.#shortcuts <= MAX_SHORTCUTS;
  }

  /** Gives the delivery the place that a handler would get now, and makes it sooner if that is safe. */
  scheduleDelivery(delivery: Delivery): void {
    const { isQueueClear } = this;
    if (!this.tryShortcut() || !isQueueClear) this.#requestTurn();
    (isQueueClear ? this.#atFront : this.#behindOthers).push(delivery);
    if (!isQueueClear) this.#enqueue(() => delivery.deliver());

    // Not at once: whoever has called `then` may be about to add a handler to what that returns, and
    // a call that has a handler may be about to settle.
    if (!this.#isMicrotaskQueued) void fulfilled.then(this.#onMicrotask);
    this.#isMicrotaskQueued = true;
  }

  /** The same when a call settles. That spares the microtask, a tenth of a call, where none is needed. */
  deliverNowOrSchedule(delivery: Delivery): void {
    const mayOvertake = this.#isHandlerExpected || this.#callsWithHandlers || this.#atFront.length;
    if (this.isQueueClear && !mayOvertake && this.tryShortcut()) delivery.deliver();
    else this.scheduleDelivery(delivery);
  }

  /** Counts a pending call that has been given a handler. Returns what to call when it settles. */
  countCallWithHandler(): Action {
    this.#callsWithHandlers++;
    return () => this.#callsWithHandlers--;
  }

  /** Makes deliveries wait for a handler that is not in the queue yet. */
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

  #deliverWhatIsSafe(): void {
    if (this.#shortcuts <= MAX_SHORTCUTS) {
      const isTurnStalled = this.#roundsWaited >= MAX_ROUNDS;
      if (isTurnStalled || !this.#isHandlerExpected) this.#deliverAtFront();
      if (isTurnStalled) this.#deliverBehindOthers();
    }
    if (!this.#atFront.length && !this.#behindOthers.length) return;
    if (!this.#stopWatching) this.#roundsWaited++;
    this.#watchEventLoop();
  }

  #deliverAtFront(): void {
    for (const delivery of this.#atFront) {
      if (delivery.mustWait) this.#enqueue(() => delivery.deliver());
      else delivery.deliver();
    }
    this.#atFront = [];
  }

  #deliverBehindOthers(): void {
    for (const delivery of this.#behindOthers) if (!delivery.mustWait) delivery.deliver();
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
    for (const delivery of this.#atFront) delivery.deliver();
    this.#atFront = [];
    this.#behindOthers = [];
  }
}

/** Shared, or each copy of this code would take what another has queued for the application's. */
const schedulers = share('turns', new WeakMap<Queue, DeliveryScheduler>());

/** The turn in which a Bluebird promise calls its handlers. Without one, no shortcut is safe. */
export function schedulerOf(promise: object): DeliveryScheduler | undefined {
  const queue = queueOf(promise);
  const Bluebird = promise.constructor as PromiseConstructor;
  return queue && getOrCreate(schedulers, queue, () => new DeliveryScheduler(Bluebird, queue));
}
