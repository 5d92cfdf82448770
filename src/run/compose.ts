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
import type { Step } from '../plan/merge.js';
import { phasesOf, threadsOf, type Phases } from '../plan/phases.js';
import type { Plan } from '../plan/plan.js';
import { observed, observedPart, resultOf } from './calling/method.js';
import { attempt, nested, reporting } from './combinators/attempt.js';
import { fork } from './combinators/fork.js';
import { layer, onFreshStack } from './combinators/layer.js';
import { partOf, sequence, type Part, type Wait } from './combinators/sequence.js';
import { syncLayer } from './combinators/sync-layer.js';
import { functionTask, hookPart, type Probe } from './compose-hook.js';
import { assignedResult } from './options/context.js';
import { once } from './options/once.js';
import type { Task } from './state/frame.js';
import { hookOf } from './state/runnable-hook.js';

/** What a style puts into the engine. */
export interface Core {
  /** Calls the method, and lasts as long as its run. */
  readonly method: Task;
  /** How an attempt goes on after a thenable. */
  readonly wait: Wait;
}

/** Around hooks nest on the stack. After this many, an asynchronous call goes on from a fresh one. */
const MAX_NESTING = 200;

/** The before or the after hooks. A lone thread's parts go straight into the attempt's sequence. */
function phaseParts(steps: readonly Step[], probe?: Probe): Part[] {
  const partsOf = (thread: readonly Step[]): Part[] => thread.map((step) => hookPart(step, probe));
  if (steps.every((step) => step.thread === steps[0]!.thread)) return partsOf(steps);
  const threads = threadsOf(steps).map((thread) => {
    const parts = partsOf(thread);
    return parts.length === 1 ? parts[0]! : partOf(sequence(parts));
  });
  return [partOf(fork(threads))];
}

/** An around hook, whose `next` runs `inner`. The outermost has depth 0. */
function surround(step: Step, inner: Task, depth: number, plan: Plan, probe?: Probe): Task {
  const hook = hookOf(step);
  const task = functionTask(hook, probe);
  const inside = !plan.sync && (depth + 1) % MAX_NESTING === 0 ? onFreshStack(inner) : inner;
  const isFirstInAttempt = depth === 0 || !!hook.options.outer;
  const whole = plan.sync
    ? syncLayer(task, inside, hook)
    : layer(task, inside, hook, isFirstInAttempt);
  return once(step, whole, inside);
}

const hasContext = (steps: readonly Step[]): boolean =>
  steps.some((step) => step.hook.options.context);

/** The method inside its around hooks. How it ends is noted only if a hook may need to know. */
function methodPart(method: Task, { before, around }: Phases, plan: Plan, probe?: Probe): Part {
  const mayBeAsked = hasContext(plan.steps);
  if (!around.length) return mayBeAsked ? observedPart(method) : resultOf(method);
  const isObserved = mayBeAsked || before.some((step) => step.hook.options.undo);
  const layers = around.reduceRight(
    (inner, step, depth) => surround(step, inner, depth, plan, probe),
    isObserved ? observed(method) : method,
  );
  return resultOf(layers);
}

/** The task of a whole call. */
export function compose(plan: Plan, { method, wait }: Core, probe?: Probe): Task {
  const phases = phasesOf(plan.steps);
  const { outer, before, after, onError } = phases;

  const innermost = [
    ...phaseParts(before, probe),
    methodPart(probe ? probe(method) : method, phases, plan, probe),
    ...phaseParts(after, probe),
  ];
  if (hasContext(after)) innermost.push(assignedResult(plan));

  const parts = outer.reduceRight(
    (inner, step, depth) => [
      resultOf(surround(step, nested(attempt(inner, wait)), depth, plan, probe)),
    ],
    innermost,
  );
  const errorHooks = onError.map((step) => once(step, functionTask(hookOf(step), probe)));
  return attempt(parts, wait, reporting(errorHooks));
}
