// Implements Bluebird's `cancel()` for a call on the main entry. Cancelling makes the call fail. If
// the method has returned a Bluebird promise, `#cancelMethod` decides whether to cancel that
// promise too.
import type { BluebirdLike } from '../bluebird/detect.js';
import { stopsWhenCancelled, whenCancelled } from '../bluebird/internals.js';
import type { PlannedHook } from '../plan/planned-hook.js';
import { getOrCreate } from '../primitives/values.js';
import { cancellers, type Canceller } from '../run/state/canceller.js';
import { applyStopChecks, stopWhen } from '../run/state/failure.js';
import { onCallEnd, type Frame } from '../run/state/frame.js';

/**
 * Maps each thenable that an around hook has returned to the `Cancellation` of the first call that
 * returned it. This detects two calls that wait for the same thenable: see `#isShared`.
 */
const firstToReturn = new WeakMap<object, Cancellation>();

/**
 * Whether the hook may clean up after a failure, for example by rolling back or releasing a lock.
 * The cleanup must not start while the method is still working.
 */
const mayCleanUp = ({ registered: { kind, options } }: PlannedHook): unknown =>
  kind === 'around' || kind === 'onError' || options.undo;

export class Cancellation implements Canceller {
  /** The call's promise. It is undefined while its executor runs, when nobody can cancel it yet. */
  #promise: BluebirdLike | undefined;
  /**
   * Set to undefined when the call ends, so that the call's promise does not keep the method's
   * arguments in memory.
   */
  #frame: Frame | undefined;
  /**
   * Each value is a Bluebird promise that the method has returned. Its key is our consumer of that
   * promise, which we cancel in order to cancel the promise. There can be several entries, because
   * an around hook can run the method more than once.
   */
  readonly #promisesByConsumer = new Map<BluebirdLike, BluebirdLike>();
  /**
   * True if another call waits for this call's result too, as happens when an around hook caches
   * promises. Cancelling this call then leaves the method running.
   */
  #isShared = false;

  /** Construct this before the call starts. `createError` makes the error for a cancelled call. */
  constructor(frame: Frame, createError: () => Error) {
    this.#frame = frame;
    onCallEnd(frame.call, () => (this.#frame = undefined));
    // Check for a cancellation before each task. Bluebird calls `onCancel` only in its next turn,
    // and by then another hook may have started.
    stopWhen(frame, () => this.#promise?.isCancelled(), createError);
    cancellers.set(frame.call, this);
  }

  /** Starts watching the promise that the call returns. */
  watch(promise: BluebirdLike): void {
    this.#promise = promise;
    // Cancel the method's promise synchronously. Otherwise its next handler could still run.
    whenCancelled(promise, () => this.#cancelMethod());
  }

  /** Fails the call if it has been cancelled, which aborts the signals of its hooks. */
  readonly stopIfCancelled = (): void => {
    if (this.#frame) applyStopChecks(this.#frame);
  };

  readonly addConsumer: Canceller['addConsumer'] = (promise, consumer, outcome) => {
    this.#promisesByConsumer.set(consumer, promise);
    const forget = (): boolean => this.#promisesByConsumer.delete(consumer);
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
    for (const [consumer, promise] of this.#promisesByConsumer) {
      // A cancelled promise never reports when its work has ended, so a hook's cleanup could start
      // too early. If a hook may clean up, cancel the promise only if that really stops its work.
      if (!mustWaitForWork || stopsWhenCancelled(promise)) consumer.cancel();
    }
  }
}
