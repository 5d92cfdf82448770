import type { Plan } from '../plan/plan.js';
import { share } from '../primitives/realm.js';
import type { Attempt } from './attempt.js';
import type { HookRun } from './hook.js';

/** One run of a hook, an undo or the method. */
export type Work = HookRun | { readonly kind: 'method'; readonly attempt: Attempt };

/** Follows one call. */
export interface Observer {
  /** Calls `perform`, and returns or throws as it does. */
  watch(work: Work, perform: () => unknown): unknown;
  /** The call is over, and its first attempt tells how. */
  end(root: Attempt): void;
}

/** Where debuggers plug in. While `observe` is unset, a call does nothing for them. */
export const observation = share<{ observe?: (plan: Plan) => Observer | undefined }>(
  'observation',
  {},
);

export function observe(work: Work, perform: () => unknown): unknown {
  const { observer } = work.attempt.call;
  return observer ? observer.watch(work, perform) : perform();
}
