// Implements the trigger methods. Each function parses the caller's arguments and selects the hooks
// to run. A `TriggerRun` then runs the hooks.
import { refuse } from '../../primitives/refuse.js';
import { isFunction, isObject, isString } from '../../primitives/values.js';
import type { Hookable, HookName } from './types.js';
import { hooksOf } from './hook-table.js';
import { toHookKey } from '../../primitives/hook-key.js';
import { TriggerRun, type TriggerMode } from './trigger-run.js';

interface ParsedTriggerArguments {
  readonly receiver: unknown;
  readonly name: HookName;
  readonly args: unknown[];
}

/**
 * Parses `(receiver?, name, ...args)`. The receiver is the `this` of the handlers. It defaults to
 * `owner`, the object whose trigger method was called. The first argument counts as the receiver if
 * it is an object, `null` or `undefined`.
 */
function parseTriggerArguments(owner: object, triggerArgs: unknown[]): ParsedTriggerArguments {
  const hasReceiver = isObject(triggerArgs[0]) || triggerArgs[0] == null;
  const [receiver, name, ...args] = hasReceiver ? triggerArgs : [owner, ...triggerArgs];
  return { receiver, name: toHookKey('trigger hooks', name), args };
}

export const prefixedName = (prefix: string, name: unknown): string =>
  isString(name) ? `${prefix}-${name}` : refuse(`use ${prefix} hooks`, 'the name must be a string');

export function trigger(owner: object, triggerArgs: unknown[], mode: TriggerMode): unknown {
  const { receiver, name, args } = parseTriggerArguments(owner, triggerArgs);
  const triggerRun = new TriggerRun(receiver, args, mode);
  const results: unknown[] = [];
  return triggerRun.complete([() => triggerRun.run(hooksOf(owner, name), results)], () => results);
}

/**
 * Parses `(receiver?, name, error, ...args)`, and runs only the error handlers of the hooks for
 * `name`. `error` is only passed to them. The trigger itself fails only if an error handler fails.
 */
export function triggerError(owner: object, triggerArgs: unknown[], mode: TriggerMode): unknown {
  const { receiver, name, args: rest } = parseTriggerArguments(owner, triggerArgs);
  const [error, ...args] = rest;
  const triggerRun = new TriggerRun(receiver, args, mode);
  return triggerRun.complete(
    [() => triggerRun.undo(hooksOf(owner, name), error || new Error())],
    () => undefined,
  );
}

/**
 * Parses `(receiver?, name, fn, ...args)`. For the name 'save', it runs the hooks for 'pre-save'
 * and 'save', then `fn`, and then the hooks for 'post-save'. It resolves with the result of `fn`.
 */
export function triggerWrap(owner: object, triggerArgs: unknown[]): unknown {
  const { receiver, name, args: rest } = parseTriggerArguments(owner, triggerArgs);
  const [fn, ...args] = rest;
  if (!isFunction(fn)) refuse(`wrap ${String(name)}`, 'what is wrapped must be a function');
  const [pre, post] = [prefixedName('pre', name), prefixedName('post', name)];
  const triggerRun = new TriggerRun(receiver, args, 'async');
  const results: unknown[] = [];
  const steps = [
    () => triggerRun.run(hooksOf(owner, pre)),
    () => triggerRun.run(hooksOf(owner, name)),
    // Run `fn` as if it were a hook, so that it is skipped after a failure, and so that its own
    // failure runs the error handlers.
    () => triggerRun.run([{ run: fn, undo: undefined, priority: 0 }], results),
    () => triggerRun.run(hooksOf(owner, post)),
  ];
  return triggerRun.complete(steps, () => results[0]);
}

/**
 * Implements `triggerPre` and `triggerPost`. It calls `owner.trigger` rather than the function
 * `trigger` above, so that a subclass's override also runs.
 */
export function triggerPrefixed(
  owner: Hookable,
  prefix: string,
  triggerArgs: unknown[],
): Promise<unknown[]> {
  const { receiver, name, args } = parseTriggerArguments(owner, triggerArgs);
  const fullName = prefixedName(prefix, name);
  // Omit the default receiver, because a subclass that overrides `trigger` may expect the name as
  // the first argument.
  return receiver === owner
    ? owner.trigger(fullName, ...args)
    : owner.trigger(receiver as object, fullName, ...args);
}
