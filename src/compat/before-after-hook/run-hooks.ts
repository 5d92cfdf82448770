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
function createNext(method: Fn, currentArgs: unknown[], run: (args: unknown[]) => unknown): Fn {
  const next = (...nextArgs: unknown[]): unknown =>
    run(nextArgs[0] === undefined ? currentArgs : nextArgs);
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
  const inner = index - 1;
  // As in before-after-hook, `next` calls the method or another wrap hook synchronously, and starts
  // any other kind of hook in a microtask. To limit the stack, `next` also uses a microtask between
  // two wrap hooks if `index` is a multiple of `MAX_NESTING`.
  const isNextSync = inner < 0 || (hooks[inner]!.kind === 'wrap' && index % MAX_NESTING !== 0);
  const next = createNext(method, args, (nextArgs) =>
    isNextSync
      ? callWrapHookOrMethod(hooks, inner, method, nextArgs)
      : runHooks(() => hooks, method, nextArgs, inner),
  );
  const { fn } = hooks[index]!;
  return fn(next, args[0]);
}

/**
 * Runs the hooks from the index `outermost` inwards, then the method, and then the hooks outwards
 * again. By default it starts at the last hook.
 *
 * This function goes inwards only as far as the first wrap hook that it meets. That hook runs the
 * remaining hooks and the method by calling `next`. The hooks outside the wrap hook run in this one
 * async function, rather than in a promise each.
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
  let value: unknown;

  try {
    // Going inwards, run the before hooks until a wrap hook or the method is reached.
    for (; index >= 0 && hooks[index]!.kind !== 'wrap'; index--) {
      const { kind, fn } = hooks[index]!;
      if (kind !== 'before') continue;
      const returned = fn(options);
      if (isThenable(returned)) await returned;
    }
    value = callWrapHookOrMethod(hooks, index, method, args);
    if (isThenable(value)) value = await value;
  } catch (error) {
    failed = true;
    value = error;
  }

  // Going outwards, run after hooks while the call is succeeding, and error hooks while it is
  // failing. `value` holds the result or the error. If an error hook does not throw, the call
  // recovers, and that hook's return value becomes the result.
  //
  // Start just outside the place where the first loop stopped: the method, a wrap hook, or a before
  // hook that failed.
  for (index++; index <= outermost; index++) {
    const { kind, fn } = hooks[index]!;
    if (kind !== (failed ? 'error' : 'after')) continue;
    try {
      let returned = fn(value, options);
      if (isThenable(returned)) returned = await returned;
      if (failed) value = returned;
      failed = false;
    } catch (error) {
      failed = true;
      value = error;
    }
  }
  if (failed) throw value;
  return value;
}
