import type { OnConsumer } from '../../bluebird/adopt.js';
import { CallLocal } from './call-local.js';

/** What the engine reports to the main entry, so that `cancel()` can reach the method's promise. */
export interface Canceller {
  /** The method has returned a Bluebird promise, and the call is waiting for it. */
  readonly addConsumer: OnConsumer;
  /** An around hook has returned this thenable. */
  recordAroundResult(thenable: object): void;
}

/** Set only for a call that can be cancelled. */
export const cancellers = new CallLocal<Canceller>('canceller');
