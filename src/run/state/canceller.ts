import type { OnConsumer } from '../../bluebird/adopt.js';
import { CallLocal } from './call-local.js';

/**
 * The engine tells a `Canceller` which promises a call is waiting for, so that Bluebird's
 * `cancel()` can reach the method's promise. `adapters/cancellation.ts` implements it.
 */
export interface Canceller {
  /**
   * Called when the call starts to wait for a Bluebird promise that the method has returned. The
   * consumer is the promise that we derive from it, and the one that we cancel.
   */
  readonly addConsumer: OnConsumer;
  /**
   * Called with each thenable that an around hook returns. If a later call returns the same
   * thenable, as with a cache, cancelling the first call must not cancel the method's promise.
   */
  recordAroundResult(thenable: object): void;
}

/** Set only for a call that can be cancelled. */
export const cancellers = new CallLocal<Canceller>('canceller');
