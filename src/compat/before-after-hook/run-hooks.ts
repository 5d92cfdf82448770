import { isThenable } from '../../primitives/promises.js';
import type { Fn } from '../../primitives/values.js';

/** A hook of before-after-hook. Hooks nest: each one surrounds all that were added before it. */
export interface NestedHook {
  readonly kind: 'before' | 'error' | 'after' | 'wrap';
  readonly fn: Fn;
}

/** Wrap hooks nest on the stack. After this many layers, a call goes on from a fresh one. */
const MAX_NESTING = 200;

/**
 * What a wrap hook calls. It carries the method's properties and passes on further arguments, as
 * Octokit's strategies use both `request.endpoint` and `request(route, parameters)`.
 */
function createNext(method: Fn, currentArgs: unknown[], run: (args: unknown[]) => unknown): Fn {
  const next = (...nextArgs: unknown[]): unknown =>
    run(nextArgs[0] === undefined ? currentArgs : nextArgs);
  return Object.assign(next, method);
}

/** Calls the wrap hook at `index`, or the method below the first layer. */
function callWrapHookOrMethod(
  hooks: readonly NestedHook[],
  index: number,
  method: Fn,
  args: unknown[],
): unknown {
  if (index < 0) return method(...args);
  const inner = index - 1;
  // Like the original, `next` calls a wrap hook or the method at once, and anything else later.
  const isDirect = inner < 0 || (hooks[inner]!.kind === 'wrap' && index % MAX_NESTING !== 0);
  const next = createNext(method, args, (nextArgs) =>
    isDirect
      ? callWrapHookOrMethod(hooks, inner, method, nextArgs)
      : runHooks(() => hooks, method, nextArgs, inner),
  );
  const { fn } = hooks[index]!;
  return fn(next, args[0]);
}

/**
 * Runs the layers from `top` inwards and out again, starting a microtask from now, which is also
 * when they are looked up. All layers down to the next wrap hook share one loop and one promise.
 */
export async function runHooks(
  getHooks: () => readonly NestedHook[],
  method: Fn,
  args: unknown[],
  outermost?: number,
): Promise<unknown> {
  await undefined;
  const hooks = getHooks();
  const options = args[0];
  outermost ??= hooks.length - 1;
  let index = outermost;
  let failed = false;
  let value: unknown;

  try {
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
