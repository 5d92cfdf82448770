import type { HookTask, Sequence } from '../plan/tasks.js';
import type { Call } from './call.js';
import type { Scope } from './scope.js';

/** One run of a sequence: the call itself, or what the `next` of an outer hook starts. */
export interface Attempt extends Scope {
  readonly call: Call;
  /** The attempt that runs the outer hook; undefined for the call's own. */
  readonly parent: Attempt | undefined;
  readonly sequence: Sequence;
  readonly args: unknown[];
  result: unknown;
  /** Whether the method has succeeded, after which before hooks are no longer undone. */
  isCommitted: boolean;
  /** Of the hooks with an `undo` that have succeeded, the one that finished last. */
  lastSuccess: Success | undefined;
}

export interface Success {
  readonly task: HookTask;
  readonly attempt: Attempt;
  readonly previous: Success | undefined;
}

/** Every field is set, so that the scheduler sees attempts of one shape. */
export const createAttempt = (
  call: Call,
  depth: number,
  args: unknown[],
  parent?: Attempt,
): Attempt => ({
  failed: false,
  error: undefined,
  dependents: undefined,
  call,
  parent,
  sequence: call.plan.program.attempts[depth]!,
  args,
  result: undefined,
  isCommitted: false,
  lastSuccess: undefined,
});

/** For a later outcome of the attempt's builder. The before hooks are the first outcome's to undo. */
export const repeatOf = ({ call, parent, sequence, args }: Attempt): Attempt => ({
  ...createAttempt(call, 0, args, parent),
  sequence,
});
