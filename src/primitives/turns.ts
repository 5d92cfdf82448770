// Bluebird calls its handlers in a later turn of the event loop. That is slow, and under fake timers
// it may never come. So we hand on an outcome ahead of that turn, where this overtakes nothing.
import { queueOf, type Queue } from './bluebird-internals.js';
import { share } from './realm.js';
import { entryOf, ignore } from './values.js';

/** A loop such as `while (!(await job.isDone()));` counts on turns for its timers to fire. */
const MAX_SHORTCUTS = 1000;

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

/** The next turn of one copy of Bluebird. */
export class Turn {
  readonly #library: PromiseConstructor;
  readonly #queue: Queue;
  /** It is held back once the event loop has gone round without it. */
  #status: 'not asked for' | 'asked for' | 'held back' = 'not asked for';
  /** The length of a queue that holds only the handler by which we hear of the turn. */
  #lengthIfClear = 0;
  #shortcuts = 0;
  /** The deliveries that found the queue clear. That handler of ours keeps their place. */
  #first: Delivery[] = [];
  /** The others. Each has a place of its own in the queue. */
  #behind: Delivery[] = [];
  #isLooking = false;
  #stopWatching: Action | undefined;

  constructor(library: PromiseConstructor, queue: Queue) {
    this.#library = library;
    this.#queue = queue;
  }

  /** Whether no handler of the application is waiting for it. */
  get isClear(): boolean {
    return this.#queue.length() === this.#lengthIfClear;
  }

  /** Counts shortcuts, and tells whether they may be taken, or a turn is due. */
  allows(shortcuts: number): boolean {
    this.#askFor();
    return (this.#shortcuts += shortcuts) <= MAX_SHORTCUTS;
  }

  /** Gives the delivery the place that a handler would get now, and makes it sooner if that is safe. */
  hurry(delivery: Delivery): void {
    this.#askFor();
    if (this.isClear) {
      this.#first.push(delivery);
    } else {
      this.#behind.push(delivery);
      this.#enqueue(() => delivery.deliver());
    }
    // An await goes on only after the whole turn, so handlers that are queued along with it count too.
    if (!this.#isLooking) void fulfilled.then(this.#lookForShortcut);
    this.#isLooking = true;
  }

  /** For a handler that Bluebird is going to queue only during the turn. */
  expectHandler(): void {
    this.#enqueue(ignore);
  }

  #enqueue(action: Action): void {
    void this.#library.resolve().then(action);
  }

  #askFor(): void {
    if (this.#status !== 'not asked for') return;
    const wasClear = this.isClear;
    this.#status = 'asked for';
    this.#enqueue(() => this.#arrive());
    if (wasClear) this.#lengthIfClear = this.#queue.length();
  }

  readonly #lookForShortcut = (): void => {
    this.#isLooking = false;
    const waiting = this.#first.length + this.#behind.length;
    if (!waiting) return;
    const isFree = this.isClear || this.#status === 'held back';
    if (isFree && this.allows(waiting)) return this.#deliverEarly();
    // One message may come just before the turn, but a second comes after it.
    this.#stopWatching ??= afterMessage(() => {
      this.#stopWatching = afterMessage(() => {
        this.#startOver('held back');
        this.#deliverEarly();
      });
    });
  };

  #deliverEarly(): void {
    for (const delivery of this.#first) {
      if (delivery.mustWait) this.#enqueue(() => delivery.deliver());
      else delivery.deliver();
    }
    for (const delivery of this.#behind) if (!delivery.mustWait) delivery.deliver();
    this.#forgetDeliveries();
  }

  #arrive(): void {
    this.#startOver('not asked for');
    this.#lengthIfClear = 0;
    for (const delivery of this.#first) delivery.deliver();
    this.#forgetDeliveries();
  }

  #forgetDeliveries(): void {
    this.#first = [];
    this.#behind = [];
  }

  #startOver(status: 'not asked for' | 'held back'): void {
    this.#status = status;
    this.#shortcuts = 0;
    this.#stopWatching?.();
    this.#stopWatching = undefined;
  }
}

/** Shared, or each copy of this code would take what another has queued for the application's. */
const turns = share('turns', new WeakMap<Queue, Turn>());

/** The turn in which a Bluebird promise calls its handlers. Without one, no shortcut is safe. */
export function turnOf(promise: object): Turn | undefined {
  const queue = queueOf(promise);
  const library = promise.constructor as PromiseConstructor;
  return queue && entryOf(turns, queue, () => new Turn(library, queue));
}
