import type { OnConsumer } from '../../bluebird/adopt.js';
import { CallLocal } from './call-local.js';

/**
 * The engine tells a `Canceller` which promises a call is waiting for, so that Bluebird's
 * `cancel()` can reach the method's promise. `adapters/cancellation.ts` implements it.
 */
export interface Canceller {
  /**
   * Called when the call starts to wait for a Bluebird promise that the method has returned. The
   * call waits through a derived promise, the consumer. Cancelling the call cancels that consumer.
   */
  readonly addConsumer: OnConsumer;
  /**
   * Called with each thenable that an around hook returns, to detect calls that share their work. A
   * hook with a cache may return the same thenable in a later call. Cancelling the first call must
   * then leave the method running.
   */
  recordAroundResult(thenable: object): void;
}

/** Set only for a call that can be cancelled. */
export const cancellers = new CallLocal<Canceller>('canceller');
