// Bluebird queues its handlers, and runs them all in a later task of the event loop. We call that
// task Bluebird's turn. Waiting for the turn is slow, and under fake timers it may never come.
//
// So we pass on a Bluebird promise's outcome before the turn if we can, which we call a shortcut.
// This file has the two conditions for a shortcut: the application has no handler in
// Bluebird's queue, and there have not been too many shortcuts in a row.
import { share } from '../primitives/shared-state.js';
import { getOrCreate } from '../primitives/values.js';
import { queueOf, type Queue } from './internals.js';

/**
 * Once more shortcuts than this have been attempted in a row, outcomes wait for the event loop.
 * Otherwise a loop such as `while (!(await job.isDone()));` would never let a timer fire.
 */
export const MAX_SHORTCUTS = 1200;

/**
 * After this many shortcuts, we start watching the event loop, and reset the count when the loop
 * advances. So if the runtime lets us watch, only code that blocks the event loop reaches
 * `MAX_SHORTCUTS`.
 */
const SHORTCUTS_BEFORE_WATCHING = 200;

export type Action = () => void;

/** Keeps count of the shortcuts for one copy of Bluebird. */
export class Shortcuts {
  /** If set, this is called in each turn that `requestTurn` has asked for. */
  onTurn?: Action;
  /** The number of shortcuts tried since the event loop was last seen to advance. */
  count = 0;
  /** The actions that are waiting for the event loop to advance. */
  #waiting = new Set<Action>();
  /** The port that gets a message when the event loop advances, if we are watching for that. */
  #port: MessagePort | undefined;
  /** True while our own handler is in Bluebird's queue. */
  #isTurnRequested = false;
  /**
   * The length of the queue when it holds none of the application's handlers. It is 0, or the space
   * that our own handler takes if `requestTurn` has added it to an empty queue.
   */
  #lengthIfClear = 0;
  readonly #Bluebird: PromiseConstructor;
  readonly #queue: Queue;

  constructor(Bluebird: PromiseConstructor, queue: Queue) {
    this.#Bluebird = Bluebird;
    this.#queue = queue;
  }

  /** Whether the application has no handlers in Bluebird's queue. */
  get isQueueClear(): boolean {
    return this.#queue.length() === this.#lengthIfClear;
  }

  /** Counts an attempt at a shortcut. Returns false if there have been too many in a row. */
  countAttempt(): boolean {
    if (++this.count === SHORTCUTS_BEFORE_WATCHING) this.watchEventLoop();
    return this.count <= MAX_SHORTCUTS;
  }

  /**
   * Runs `action` and resets the count when the event loop next advances, or in a requested turn if
   * that comes first. This uses a `MessageChannel`, which fake timers do not replace. On a runtime
   * without one, such as jsdom, nothing happens unless someone also calls `requestTurn`.
   */
  watchEventLoop(action?: Action): void {
    if (action) this.#waiting.add(action);
    if (this.#port || typeof MessageChannel !== 'function') return;
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    port1.onmessage = () => this.#advance();
    port2.postMessage(0);
  }

  /** Puts our own handler in Bluebird's queue, unless it is there already. */
  requestTurn(): void {
    if (this.#isTurnRequested) return;
    const wasClear = this.isQueueClear;
    this.#isTurnRequested = true;
    void this.#Bluebird.resolve().then(() => {
      this.#isTurnRequested = false;
      this.#lengthIfClear = 0;
      this.onTurn?.();
      this.#advance();
    });
    if (wasClear) this.#lengthIfClear = this.#queue.length();
  }

  #advance(): void {
    const waiting = this.#waiting;
    this.#waiting = new Set();
    this.count = 0;
    this.#port?.close();
    this.#port = undefined;
    for (const action of waiting) action();
  }
}

/**
 * This library's ESM and CommonJS builds share these, so that the limit counts the shortcuts of
 * both.
 */
const shortcutsByQueue = share('shortcuts', new WeakMap<Queue, Shortcuts>());

/**
 * Returns the shortcuts of the promise's copy of Bluebird, or undefined if we cannot read its
 * queue.
 */
export function shortcutsOf(promise: object): Shortcuts | undefined {
  const queue = queueOf(promise);
  const Bluebird = promise.constructor as PromiseConstructor;
  return queue && getOrCreate(shortcutsByQueue, queue, () => new Shortcuts(Bluebird, queue));
}
