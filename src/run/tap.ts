import type { Plan, Step } from '../plan/plan.js';
import { share } from '../primitives/realm.js';
import type { Kind } from '../registry/spec.js';
import type { Done } from '../primitives/promises.js';

/** The things that run in a call. */
export type Work = Kind | 'method' | 'undo';

/** Follows one call. `begin` is told what starts, and returns what is told of its end. */
export interface Observer {
  begin(work: Work, name: string, step: Step | undefined): Done;
  end: Done;
}

/** Where a debugger plugs in. While `observe` is unset, no call reads a clock. */
export const tap = share<{ observe?: (plan: Plan) => Observer }>('tap', {});
