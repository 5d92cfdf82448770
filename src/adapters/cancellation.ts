// What Bluebird's `cancel()` does to a call on the main entry: the call fails, and the Bluebird
// promise that its method returned is cancelled too.
import type { BluebirdLike } from '../bluebird/detect.js';
import { stopsWhenCancelled, whenCancelled } from '../bluebird/internals.js';
import type { PlannedHook } from '../plan/planned-hook.js';
import { getOrCreate } from '../primitives/values.js';
import { cancellers, type Canceller } from '../run/state/canceller.js';
import { applyStopChecks, stopWhen } from '../run/state/failure.js';
import { onCallEnd, type Frame } from '../run/state/frame.js';

/** For each thenable that an around hook has returned, the first call in which that happened. */
const firstToReturn = new WeakMap<object, Cancellation>();

/**
 * Whether the hook may roll back or release a lock. Such a hook must not run while the method is
 * still working.
 */
const mayCleanUp = ({ registered: { kind, options } }: PlannedHook): unknown =>
  kind === 'around' || kind === 'onError' || options.undo;

export class Cancellation implements Canceller {
  /**
   * The call's promise. It is undefined while its executor runs, and so cannot be cancelled yet.
   */
  #promise: BluebirdLike | undefined;
  /** Dropped when the call is over, because the promise must not keep the arguments alive. */
  #frame: Frame | undefined;
  /**
   * Each promise of the method that the call is waiting for, keyed by the promise that we derived
   * from it. There can be several, because an around hook can run the method more than once.
   */
  readonly #consumers = new Map<BluebirdLike, BluebirdLike>();
  /** Whether another call waits for this call's result too, as it does with a cache of promises. */
  #isShared = false;

  /** Must be created before the call starts. `reason` makes the error with which the call fails. */
  constructor(frame: Frame, reason: () => Error) {
    this.#frame = frame;
    onCallEnd(frame.call, () => (this.#frame = undefined));
    // Check for a cancellation before each task. Bluebird calls `onCancel` only in its next turn,
    // and by then another hook may have started.
    stopWhen(frame, () => this.#promise?.isCancelled(), reason);
    cancellers.set(frame.call, this);
  }

  /** Starts watching the promise that the call returns. */
  watch(promise: BluebirdLike): void {
    this.#promise = promise;
    // Cancel the method's promise synchronously. Otherwise its next handler could still run.
    whenCancelled(promise, () => this.#cancelMethod());
  }

  /** Fails the call, which aborts the signals of its hooks. */
  readonly stopCall = (): void => {
    if (this.#frame) applyStopChecks(this.#frame);
  };

  readonly addConsumer: Canceller['addConsumer'] = (promise, consumer, outcome) => {
    this.#consumers.set(consumer, promise);
    const forget = (): boolean => this.#consumers.delete(consumer);
    outcome.then(forget, forget);
    // The method itself may have cancelled the call before it returned.
    if (this.#promise?.isCancelled()) this.#cancelMethod();
  };

  recordAroundResult(thenable: object): void {
    const first = getOrCreate(firstToReturn, thenable, () => this);
    if (first !== this) first.#isShared = true;
  }

  #cancelMethod(): void {
    if (this.#isShared) return;
    const mustWaitForWork = this.#frame?.call.plan.hooks.some(mayCleanUp);
    for (const [consumer, promise] of this.#consumers) {
      // A cancelled promise never reports when its work has ended. So if a hook may clean up,
      // cancel only work that really stops.
      if (!mustWaitForWork || stopsWhenCancelled(promise)) consumer.cancel();
    }
  }
}
