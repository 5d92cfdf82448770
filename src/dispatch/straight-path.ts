// The straight path is a fast way to run the most common kind of call: before and after hooks in
// one thread, with no groups. Such a call is just a loop, and usually needs none of the engine's
// state.
//
// The straight path must behave exactly as the engine does. So for anything rare, such as a
// builder, it calls the engine's own functions.
import { adapterOf } from '../adapters/native.js';
import { warnIfOutsideOuterHook } from '../plan/override-warning.js';
import type { Plan } from '../plan/plan.js';
import type { PlannedHook } from '../plan/planned-hook.js';
import { isThenable } from '../primitives/promises.js';
import { adoptResult, classifyResult, guardPromise } from '../run/builders/guarding.js';
import { promiseToAwait } from '../run/calling/hook-result.js';
import { isConditional } from '../run/options/conditional.js';
import { checkSyncResult } from '../run/options/sync.js';
import { beginCall, endCall, type Frame } from '../run/state/frame.js';
import { toRunnable, type RunnableHook } from '../run/state/runnable-hook.js';
import type { Signature } from '../signature/signature.js';
import { toNative } from '../thenables/to-native.js';
import type { HookOptions } from '../types/options.js';
import { programOf, tracing } from './program.js';

export type StraightPath = (receiver: unknown, args: unknown[]) => unknown;

/**
 * The options that the straight path can ignore, because they take effect before a call begins. A
 * hook with any other option needs the engine.
 */
const ALLOWED_OPTIONS: readonly string[] = [
  'name',
  'onProto',
  'order',
  'params',
  'replace',
  'signal',
  'stage',
  'style',
  'thread',
] satisfies (keyof HookOptions)[];

function canRunStraight(planned: PlannedHook): boolean {
  const { kind, options } = planned.registered;
  return (
    (kind === 'before' || kind === 'after') &&
    planned.members.length === 1 &&
    !isConditional(planned) &&
    Object.keys(options).every((option) => ALLOWED_OPTIONS.includes(option))
  );
}

/**
 * Calls a before hook with one value for each of the method's parameters, followed by `data`, the
 * object that all hooks of one call share.
 */
function callBefore(
  { fn, signature }: RunnableHook,
  receiver: unknown,
  args: unknown[],
  data: object,
): unknown {
  // The common parameter counts each have their own line, which is faster: V8 does not allocate an
  // array literal that is passed directly to `Reflect.apply`.
  const count = signature.rest ? Infinity : signature.names.length;
  if (count === 0) return Reflect.apply(fn, receiver, [data]);
  if (count === 1) return Reflect.apply(fn, receiver, [args[0], data]);
  if (count === 2) return Reflect.apply(fn, receiver, [args[0], args[1], data]);
  return Reflect.apply(fn, receiver, beforeHookArguments(signature, args, data));
}

function beforeHookArguments({ names, rest }: Signature, args: unknown[], data: object): unknown[] {
  const values = rest ? args.slice() : [];
  while (values.length < names.length) values.push(args[values.length]);
  values.push(data);
  return values;
}

/**
 * The straight path for the mode `'value'`. It cannot wait, so a hook that returns a thenable is an
 * error.
 */
function valuePath(
  plan: Plan,
  before: readonly RunnableHook[],
  after: readonly RunnableHook[],
): StraightPath {
  return (receiver, args) => {
    const data = {};
    for (const hook of before) {
      const value = callBefore(hook, receiver, args, data);
      if (isThenable(value)) checkSyncResult(value, beginCall(plan, receiver, args), hook);
    }
    const result = Reflect.apply(plan.core, receiver, args);
    for (const hook of after) {
      const value = Reflect.apply(hook.fn, receiver, [result, data]);
      // The result itself may be a thenable, and an after hook is allowed to return it.
      if (value === result || !isThenable(value)) continue;
      checkSyncResult(value, beginCall(plan, receiver, args), hook);
    }
    return result;
  };
}

/**
 * The state of a call that returns a promise. `frame` is created only if an engine function needs
 * one.
 */
interface StraightCall {
  readonly receiver: unknown;
  readonly args: unknown[];
  frame: Frame | undefined;
}

/** The straight path for the mode `'promise'`. */
function promisePath(
  plan: Plan,
  before: readonly RunnableHook[],
  after: readonly RunnableHook[],
): StraightPath {
  const { core, results } = plan;
  const adapter = adapterOf(plan);
  const frameOf = (call: StraightCall): Frame =>
    (call.frame ??= beginCall(plan, call.receiver, call.args));

  /** Records the kind of the method's result, and converts a thenable to a native promise. */
  function toPromiseOrValue(value: unknown, call: StraightCall): unknown {
    const kind = classifyResult(value, results);
    if (!kind) return value;
    const thenable = value as PromiseLike<unknown>;
    return kind === 'other' ? toNative(thenable) : adoptResult(thenable, kind, frameOf(call));
  }

  // The whole call is one async function, so that V8's async stack traces lead from a hook's error
  // back to the caller.
  //
  // Both loops overwrite `value` with the promise to await, or with undefined if there is none.
  // With two variables, the hook's return value would stay in memory during the wait.
  async function run(call: StraightCall): Promise<unknown> {
    const { receiver, args } = call;
    const data = {};
    try {
      for (let index = 0; index < before.length; index++) {
        let value = callBefore(before[index]!, receiver, args, data);
        if (value !== undefined) value = promiseToAwait(value, receiver, args);
        if (value) await value;
      }
      let result = Reflect.apply(core, receiver, args);
      if (!results.isAsyncMethod) result = toPromiseOrValue(result, call);
      if (results.isAsyncMethod || isThenable(result)) result = await result;
      for (let index = 0; index < after.length; index++) {
        let value = Reflect.apply(after[index]!.fn, receiver, [result, data]);
        if (value !== undefined) value = promiseToAwait(value, receiver, args);
        if (value) await value;
      }
      return result;
    } finally {
      if (call.frame) endCall(call.frame.call);
    }
  }

  return (receiver, args) => {
    const call: StraightCall = { receiver, args, frame: undefined };
    const promise = adapter.tryRunStraight(run, call);
    // The adapter returns no promise if Bluebird's cancellation is on. Only the engine supports
    // cancellation, so the engine runs this call.
    if (!promise) return programOf(plan).run(frameOf(call));
    if (results.mayBeBuilder) guardPromise(promise, frameOf(call).call);
    return promise;
  };
}

function choosePath(plan: Plan): StraightPath | false {
  const { hooks, mode } = plan;
  if (mode !== 'value' && mode !== 'promise') return false;
  const before: RunnableHook[] = [];
  const after: RunnableHook[] = [];
  for (const planned of hooks) {
    if (!canRunStraight(planned) || planned.thread !== hooks[0]!.thread) return false;
    planned.runnable ??= toRunnable(planned);
    (planned.registered.kind === 'before' ? before : after).push(planned.runnable);
  }
  // A plan that needs the engine gets this check in `createProgram` instead.
  warnIfOutsideOuterHook(plan);
  const createPath = mode === 'value' ? valuePath : promisePath;
  // `push` leaves room for 17 items in each array. The plan keeps them, so pass copies of exact
  // size.
  return createPath(plan, before.slice(), after.slice());
}

/**
 * Returns the function that runs the plan's calls, or false if they need the engine. While tracing
 * is on, every call needs the engine.
 */
export const straightPathOf = (plan: Plan): StraightPath | false =>
  !tracing.tracer && (plan.cache.straightPath ??= choosePath(plan));
