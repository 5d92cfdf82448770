// The engine starts here. It turns a plan into a tree of tasks, once, and each call runs that tree.
// For example, the hooks on the left become the tree on the right:
//
//   around  transaction  { outer: true }          attempt(
//   before  validate                                layer(transaction,
//   before  [slug, stamp]                             nested(attempt(
//   before  hash  { thread: 'keys', timeout: 9 }        fork(sequence(validate, fork(slug, stamp)),
//   around  cache                                            timeout(hash)),
//   after   audit                                       layer(cache, method),
//   onError report                                      audit))),
//                                                   runningErrorHooks(report))
//
// The inner nodes are in `combinators/`:
//
// - `sequence` runs its tasks one after another, and `fork` runs them at the same time.
// - `layer` runs an around hook, whose `next()` runs the task inside.
// - `attempt` returns the result or, after a failure, runs the undos and the onError hooks.
// - `nested` starts a new attempt inside the current one.
// - `runningErrorHooks` runs the onError hooks.
//
// The tree has nodes only for the features that the hooks use. While `trace` is on, a second tree
// is used, with one more node around each hook.
//
// The engine does not know about callbacks or iterators. The method's style (`styles/`) supplies a
// task that makes them look like a promise.
//
// In a sync call no task waits. If the method returns a thenable whose outcome a hook needs, the
// call returns a stand-in for that thenable: see `builders/outcomes.ts`.
import { phasesOf, threadsOf, type Phases } from '../plan/phases.js';
import type { Plan } from '../plan/plan.js';
import type { PlannedHook } from '../plan/planned-hook.js';
import { bareMethodPart, resultPart, trackMethodInsideAroundHooks } from './calling/method.js';
import { attempt, nested, runningErrorHooks } from './combinators/attempt.js';
import { fork } from './combinators/fork.js';
import { layer, onFreshStack } from './combinators/layer.js';
import { partOf, sequence, type Part, type WaitStrategy } from './combinators/sequence.js';
import { syncLayer } from './combinators/sync-layer.js';
import { functionTask, hookPart, type TraceTask } from './compose-hook.js';
import { conditional } from './options/conditional.js';
import { awaitAssignedResult } from './options/context.js';
import type { Task } from './state/frame.js';
import { toRunnable } from './state/runnable-hook.js';

/** What the method's style supplies to the engine. */
export interface StyleTasks {
  /**
   * Calls the method. If the method takes a callback or returns an iterator, the task returns a
   * promise that settles when the callback is called or the iteration ends.
   */
  readonly method: Task;
  /** How an attempt continues after a task has returned a thenable. By default, it awaits it. */
  readonly wait?: WaitStrategy;
}

/**
 * Each nested around hook deepens the stack. To avoid an overflow, an asynchronous call continues
 * in a microtask each time that this many hooks have been nested.
 */
const MAX_NESTING = 200;

/** Returns the parts for the before hooks or the after hooks. A single thread needs no `fork`. */
function phaseParts(hooks: readonly PlannedHook[], traceTask?: TraceTask): Part[] {
  const threads = threadsOf(hooks).map((thread) =>
    thread.map((planned) => hookPart(planned, traceTask)),
  );
  if (threads.length <= 1) return threads[0] ?? [];
  const branches = threads.map((parts) =>
    parts.length === 1 ? parts[0]! : partOf(sequence(parts)),
  );
  return [partOf(fork(branches))];
}

/**
 * Returns the task of an around hook whose `next()` runs `inner`. `depth` is the hook's index
 * among the outer hooks, or among the other around hooks.
 */
function aroundTask(
  planned: PlannedHook,
  inner: Task,
  depth: number,
  plan: Plan,
  traceTask?: TraceTask,
): Task {
  const hook = toRunnable(planned);
  const task = functionTask(hook, traceTask);
  const inside = !plan.isSync && (depth + 1) % MAX_NESTING === 0 ? onFreshStack(inner) : inner;
  // An outer hook is alone in its attempt, because the hooks inside it run in a new attempt.
  const isOutermostInAttempt = depth === 0 || !!hook.options.outer;
  const layerTask = plan.isSync
    ? syncLayer(task, inside, hook)
    : layer(task, inside, hook, isOutermostInAttempt);
  return conditional(planned, layerTask, inside);
}

const someUseContext = (hooks: readonly PlannedHook[]): boolean =>
  hooks.some((planned) => planned.registered.options.context);

/**
 * Returns the part that runs the method inside its around hooks.
 *
 * The part records whether the method succeeded only if a hook needs to know. A `context` hook can
 * read that status as `call.methodSucceeded`, and a before hook's undo is skipped after a success.
 */
function methodPart(
  method: Task,
  { before, around }: Phases,
  plan: Plan,
  traceTask?: TraceTask,
): Part {
  const hasContextHook = someUseContext(plan.hooks);
  if (!around.length) return hasContextHook ? bareMethodPart(method) : resultPart(method);
  const needsStatus = hasContextHook || before.some((planned) => planned.registered.options.undo);
  const layers = around.reduceRight(
    (inner, planned, depth) => aroundTask(planned, inner, depth, plan, traceTask),
    needsStatus ? trackMethodInsideAroundHooks(method) : method,
  );
  return resultPart(layers);
}

/** Returns the task that runs a whole call. */
export function compose(plan: Plan, { method, wait }: StyleTasks, traceTask?: TraceTask): Task {
  const phases = phasesOf(plan.hooks);
  const { outer, before, after, onError } = phases;

  const innermostParts = [
    ...phaseParts(before, traceTask),
    methodPart(traceTask ? traceTask(method) : method, phases, plan, traceTask),
    ...phaseParts(after, traceTask),
  ];
  if (someUseContext(after)) innermostParts.push(awaitAssignedResult(plan));

  const parts = outer.reduceRight(
    (inner, planned, depth) => [
      resultPart(aroundTask(planned, nested(attempt(inner, wait)), depth, plan, traceTask)),
    ],
    innermostParts,
  );
  const errorHooks = onError.map((planned) =>
    conditional(planned, functionTask(toRunnable(planned), traceTask)),
  );
  return attempt(parts, wait, runningErrorHooks(errorHooks));
}
