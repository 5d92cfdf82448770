// A plan's hooks as sequences of tasks. Every choice that does not depend on the call is made here.
import type { Fn } from '../primitives/values.js';
import type { Hook } from '../registry/registry.js';
import type { Member } from '../registry/spec.js';
import type { HookKind } from '../types/options.js';
import type { Step } from './merge.js';
import { phasesOf, threadsOf } from './phases.js';

/** One function of a hook. */
export interface HookTask {
  readonly type: HookKind;
  readonly step: Step;
  readonly member: Member;
  readonly fn: Fn;
  readonly options: Hook['options'];
  /** With `once`. A group is claimed by its fork. */
  readonly claim: Hook['claim'];
  /** The name of its thread; undefined for the plan's first, whose data needs no map. */
  readonly thread: string | undefined;
  /** How many parameters the method declares, or -1 if it has a rest parameter. */
  readonly arity: number;
  /** Whether it can simply be called: it runs in a thread, and no option needs work at its start. */
  readonly isDirect: boolean;
  /** Whether its success has to be noted: for its result, or for its undo. */
  readonly isNoted: boolean;
  /** Whether it may return a promise: it is not `sync`. */
  readonly mayWait: boolean;
  readonly hasContext: boolean;
  /** For an around hook: its place among those that nest with it, the outermost being 0. */
  readonly depth: number;
}

/** Sequences that start together: the threads of a phase, or the members of a group. */
export interface Fork {
  readonly type: 'fork';
  readonly branches: readonly Sequence[];
  readonly claim?: Hook['claim'];
  readonly isDirect?: false;
  readonly isNoted?: false;
}

const METHOD = { type: 'method', isDirect: false, isNoted: true } as const;

export type Task = HookTask | Fork | typeof METHOD;

/** Tasks that run one after another. */
export type Sequence = readonly Task[];

/** The hooks of a plan that has nothing but one thread of positional before and after hooks. */
export interface Line {
  readonly before: readonly HookTask[];
  readonly after: readonly HookTask[];
}

export interface Program {
  /**
   * What an attempt runs, by its depth. The call itself has depth 0, and the `next` of each outer
   * hook starts an attempt one deeper. The last sequence holds the phases.
   */
  readonly attempts: readonly Sequence[];
  /** The around hooks that are not outer. The first is a task of the phases, and calls the others. */
  readonly around: readonly HookTask[];
  readonly onError: readonly HookTask[];
  readonly line: Line | undefined;
}

const fitsLine = (task: Task): task is HookTask =>
  !!task.isDirect && !task.isNoted && !task.hasContext && task.thread === undefined;

export function programOf(steps: readonly Step[]): Program {
  function hookTask(step: Step, depth: number, member = step.members[0]!): HookTask {
    const { kind, options, claim } = step.hook;
    const { argArray, argMap, abortable, timeout, undo, context } = options;
    const { names, rest } = step.signature;
    const isInThread = kind === 'before' || kind === 'after';
    return {
      type: kind,
      step,
      member,
      fn: member.fn,
      options,
      claim: step.members.length === 1 ? claim : undefined,
      thread: step.thread === steps[0]!.thread ? undefined : step.thread,
      arity: rest ? -1 : names.length,
      isDirect: isInThread && !(argArray || argMap || abortable || claim) && timeout === undefined,
      isNoted: !!undo || kind === 'around',
      mayWait: !options.sync,
      hasContext: !!context,
      depth,
    };
  }

  function taskOf(step: Step): Task {
    if (step.members.length === 1) return hookTask(step, 0);
    const branches = step.members.map((member) => [hookTask(step, 0, member)]);
    return { type: 'fork', branches, claim: step.hook.claim };
  }

  function tasksOf(phase: readonly Step[]): Task[] {
    if (phase.every((step) => step.thread === phase[0]!.thread)) return phase.map(taskOf);
    const branches = threadsOf(phase).map((thread) => thread.map(taskOf));
    return [{ type: 'fork', branches }];
  }

  const nested = (phase: readonly Step[]): HookTask[] =>
    phase.map((step, depth) => hookTask(step, depth));

  const phases = phasesOf(steps);
  const around = nested(phases.around);
  const attempts = nested(phases.outer).map((task): Sequence => [task]);
  const before = tasksOf(phases.before);
  const after = tasksOf(phases.after);
  attempts.push([...before, around[0] ?? METHOD, ...after]);
  const isLine =
    before.length + after.length === steps.length &&
    before.every(fitsLine) &&
    after.every(fitsLine);
  const line = isLine ? { before, after } : undefined;
  return { attempts, around, onError: nested(phases.onError), line };
}
