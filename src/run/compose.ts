// Start here. At its first call a plan is composed into a tree of tasks, which each call runs:
//
//   around  transaction  { outer: true }           attempt(
//   before  validate                                 layer(transaction,
//   before  [slug, stamp]                              nested(attempt(
//   before  hash  { thread: 'keys', timeout: 9 }         fork(sequence(validate, fork(slug, stamp)),
//   around  cache                                             timeout(hash)),
//   after   audit                                        layer(cache, observed(method)),
//   onError report                                       audit))),
//                                                    reporting(report))
//
// `sequence` runs tasks in turn, `fork` together, and `layer` inside an around hook. An `attempt`
// ends in the result, or in undo and the error. A plan has only the wrappers that its options need.
// While a tracer is on, a second tree is composed, with one more wrapper around each hook.
//
// A style supplies both ends: the task that runs the method, and what the caller meets. To all
// between them, a callback or an iteration is a promise. In a sync call nothing waits: if the
// method's thenable has to pass hooks, the attempt returns a stand-in for it, and each outcome
// takes the rest of the sequence.
import { phasesOf, threadsOf, type Phases } from '../plan/phases.js';
import type { Plan } from '../plan/plan.js';
import type { PlannedHook } from '../plan/planned-hook.js';
import { observed, observedPart, resultPart } from './calling/method.js';
import { attempt, nested, reporting } from './combinators/attempt.js';
import { fork } from './combinators/fork.js';
import { layer, onFreshStack } from './combinators/layer.js';
import { partOf, sequence, type Part, type WaitStrategy } from './combinators/sequence.js';
import { syncLayer } from './combinators/sync-layer.js';
import { functionTask, hookPart, type TraceTask } from './compose-hook.js';
import { assignedResult } from './options/context.js';
import { conditional } from './options/once.js';
import type { Task } from './state/frame.js';
import { toRunnable } from './state/runnable-hook.js';

/** What a style puts into the engine. */
export interface StyleTasks {
  /** Calls the method, and lasts as long as its run. */
  readonly method: Task;
  /** How an attempt goes on after a thenable. */
  readonly wait: WaitStrategy;
}

/** Around hooks nest on the stack. After this many, an asynchronous call goes on from a fresh one. */
const MAX_NESTING = 200;

/** The before or the after hooks. A lone thread's parts go straight into the attempt's sequence. */
function phaseParts(hooks: readonly PlannedHook[], traceTask?: TraceTask): Part[] {
  const partsOf = (thread: readonly PlannedHook[]): Part[] =>
    thread.map((planned) => hookPart(planned, traceTask));
  if (hooks.every((planned) => planned.thread === hooks[0]!.thread)) return partsOf(hooks);
  const threads = threadsOf(hooks).map((thread) => {
    const parts = partsOf(thread);
    return parts.length === 1 ? parts[0]! : partOf(sequence(parts));
  });
  return [partOf(fork(threads))];
}

/** An around hook, whose `next` runs `inner`. The outermost has depth 0. */
function surround(
  planned: PlannedHook,
  inner: Task,
  depth: number,
  plan: Plan,
  traceTask?: TraceTask,
): Task {
  const hook = toRunnable(planned);
  const task = functionTask(hook, traceTask);
  const inside = !plan.isSync && (depth + 1) % MAX_NESTING === 0 ? onFreshStack(inner) : inner;
  const isFirstInAttempt = depth === 0 || !!hook.options.outer;
  const whole = plan.isSync
    ? syncLayer(task, inside, hook)
    : layer(task, inside, hook, isFirstInAttempt);
  return conditional(planned, whole, inside);
}

const hasContext = (hooks: readonly PlannedHook[]): boolean =>
  hooks.some((planned) => planned.registered.options.context);

/** The method inside its around hooks. How it ends is noted only if a hook may need to know. */
function methodPart(
  method: Task,
  { before, around }: Phases,
  plan: Plan,
  traceTask?: TraceTask,
): Part {
  const hasContextHook = hasContext(plan.hooks);
  if (!around.length) return hasContextHook ? observedPart(method) : resultPart(method);
  const isObserved = hasContextHook || before.some((planned) => planned.registered.options.undo);
  const layers = around.reduceRight(
    (inner, planned, depth) => surround(planned, inner, depth, plan, traceTask),
    isObserved ? observed(method) : method,
  );
  return resultPart(layers);
}

/** The task of a whole call. */
export function compose(plan: Plan, { method, wait }: StyleTasks, traceTask?: TraceTask): Task {
  const phases = phasesOf(plan.hooks);
  const { outer, before, after, onError } = phases;

  const innermost = [
    ...phaseParts(before, traceTask),
    methodPart(traceTask ? traceTask(method) : method, phases, plan, traceTask),
    ...phaseParts(after, traceTask),
  ];
  if (hasContext(after)) innermost.push(assignedResult(plan));

  const parts = outer.reduceRight(
    (inner, planned, depth) => [
      resultPart(surround(planned, nested(attempt(inner, wait)), depth, plan, traceTask)),
    ],
    innermost,
  );
  const errorHooks = onError.map((planned) =>
    conditional(planned, functionTask(toRunnable(planned), traceTask)),
  );
  return attempt(parts, wait, reporting(errorHooks));
}
