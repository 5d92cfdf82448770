// Runs a method inside its hooks. In before-after-hook, each hook wraps all the hooks that were
// added before it. The last hook in the array is therefore the outermost, and the first hook is the
// innermost.
//
// Two terms come from that library. A "wrap hook" is its around hook. "Options" is the method's
// first argument, which hooks also receive.
//
// before-after-hook nests one function per hook, which overflows the stack if there are very many
// hooks. Here, only wrap hooks nest. Before, after and error hooks run in loops.
import { isThenable } from '../../primitives/promises.js';
import type { Fn } from '../../primitives/values.js';

export interface NestedHook {
  readonly kind: 'before' | 'error' | 'after' | 'wrap';
  readonly fn: Fn;
}

/**
 * Consecutive wrap hooks call each other synchronously, so each adds to the stack. After at most
 * this many wrap hooks, the call continues in a microtask, which starts with an empty stack.
 */
const MAX_NESTING = 200;

/**
 * Creates `next`, the function that a wrap hook calls to run the inner hooks and the method. If the
 * hook passes no options, `next` reuses `currentArgs`.
 *
 * Octokit's authentication strategies use `next` as if it were Octokit's `request` method. They
 * read `request.endpoint`, so `next` gets a copy of the method's properties. They also call
 * `request(route, parameters)`, so `next` passes on all its arguments.
 */
function createNext(
  method: Fn,
  currentArgs: unknown[],
  runInner: (args: unknown[]) => unknown,
): Fn {
  const next = (...nextArgs: unknown[]): unknown =>
    runInner(nextArgs[0] === undefined ? currentArgs : nextArgs);
  return Object.assign(next, method);
}

/** Calls the wrap hook at `index`. If `index` is -1, no hooks are left, so it calls the method. */
function callWrapHookOrMethod(
  hooks: readonly NestedHook[],
  index: number,
  method: Fn,
  args: unknown[],
): unknown {
  if (index < 0) return method(...args);
  const innerIndex = index - 1;
  // As in before-after-hook, `next` is synchronous if it leads directly to the method or to another
  // wrap hook. Otherwise it uses `runHooks`, which starts in a microtask. A long series of wrap
  // hooks also goes through `runHooks` at intervals, to empty the stack: see `MAX_NESTING`.
  const isNextSync =
    innerIndex < 0 || (hooks[innerIndex]!.kind === 'wrap' && index % MAX_NESTING !== 0);
  const next = createNext(method, args, (nextArgs) =>
    isNextSync
      ? callWrapHookOrMethod(hooks, innerIndex, method, nextArgs)
      : runHooks(() => hooks, method, nextArgs, innerIndex),
  );
  const { fn } = hooks[index]!;
  return fn(next, args[0]);
}

/**
 * Runs `method` inside the hooks from index 0 to `outermost`, which defaults to the last index.
 *
 * 1. Going inwards, it runs the before hooks until it reaches a wrap hook or the method.
 * 2. It calls that wrap hook or the method. A wrap hook runs everything further in through `next`.
 * 3. Going back outwards, it runs the after and error hooks that it passed in step 1.
 */
export async function runHooks(
  getHooks: () => readonly NestedHook[],
  method: Fn,
  args: unknown[],
  outermost?: number,
): Promise<unknown> {
  // before-after-hook starts in a microtask and only then looks up the hooks. A hook that is added
  // just after the call therefore still runs.
  await undefined;
  const hooks = getHooks();
  const options = args[0];
  outermost ??= hooks.length - 1;
  let index = outermost;
  let failed = false;
  let resultOrError: unknown;

  try {
    for (; index >= 0 && hooks[index]!.kind !== 'wrap'; index--) {
      const { kind, fn } = hooks[index]!;
      if (kind !== 'before') continue;
      const returned = fn(options);
      if (isThenable(returned)) await returned;
    }
    resultOrError = callWrapHookOrMethod(hooks, index, method, args);
    if (isThenable(resultOrError)) resultOrError = await resultOrError;
  } catch (error) {
    failed = true;
    resultOrError = error;
  }

  // Going outwards, run after hooks while the call is succeeding, and error hooks while it is
  // failing. If an error hook does not throw, the call recovers, and that hook's return value
  // becomes the result.
  //
  // Start just outside the place where the first loop stopped: the method, a wrap hook, or a before
  // hook that failed.
  for (index++; index <= outermost; index++) {
    const { kind, fn } = hooks[index]!;
    if (kind !== (failed ? 'error' : 'after')) continue;
    try {
      let returned = fn(resultOrError, options);
      if (isThenable(returned)) returned = await returned;
      if (failed) resultOrError = returned;
      failed = false;
    } catch (error) {
      failed = true;
      resultOrError = error;
    }
  }
  if (failed) throw resultOrError;
  return resultOrError;
}
