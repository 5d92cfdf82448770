import { refuse } from '../../primitives/refuse.js';
import { isFunction, isObject, isString } from '../../primitives/values.js';
import type { Hookable, Name } from './types.js';
import { handlersOf } from './hook-table.js';
import { toName } from '../../primitives/names.js';
import { Trigger, type Timing } from './trigger-run.js';

interface Request {
  readonly receiver: unknown;
  readonly name: Name;
  readonly args: unknown[];
}

/** Reads `(receiver?, name, ...args)`. */
function readTrigger(host: object, given: unknown[]): Request {
  const hasReceiver = isObject(given[0]) || given[0] == null;
  const [receiver, name, ...args] = hasReceiver ? given : [host, ...given];
  return { receiver, name: toName('trigger hooks', name), args };
}

export const prefixed = (prefix: string, name: unknown): string =>
  isString(name) ? `${prefix}-${name}` : refuse(`use ${prefix} hooks`, 'the name must be a string');

export function trigger(host: object, given: unknown[], timing: Timing): unknown {
  const { receiver, name, args } = readTrigger(host, given);
  const running = new Trigger(receiver, args, timing);
  const results: unknown[] = [];
  return running.complete([() => running.run(handlersOf(host, name), results)], () => results);
}

export function triggerError(host: object, given: unknown[], timing: Timing): unknown {
  const { receiver, name, args: all } = readTrigger(host, given);
  const [error, ...args] = all;
  const running = new Trigger(receiver, args, timing);
  return running.complete(
    [() => running.undo(handlersOf(host, name), error || new Error())],
    () => undefined,
  );
}

export function triggerWrap(host: object, given: unknown[]): unknown {
  const { receiver, name, args: all } = readTrigger(host, given);
  const [fn, ...args] = all;
  if (!isFunction(fn)) refuse(`wrap ${String(name)}`, 'what is wrapped must be a function');
  const [pre, post] = [prefixed('pre', name), prefixed('post', name)];
  const running = new Trigger(receiver, args, 'async');
  const results: unknown[] = [];
  const stages = [
    () => running.run(handlersOf(host, pre)),
    () => running.run(handlersOf(host, name)),
    () => running.run([{ run: fn, undo: undefined, priority: 0 }], results),
    () => running.run(handlersOf(host, post)),
  ];
  return running.complete(stages, () => results[0]);
}

export function triggerPrefixed(
  host: Hookable,
  prefix: string,
  given: unknown[],
): Promise<unknown[]> {
  const { receiver, name, args } = readTrigger(host, given);
  const full = prefixed(prefix, name);
  // A subclass that overrides `trigger` sees the name first unless the caller gave a receiver.
  return receiver === host
    ? host.trigger(full, ...args)
    : host.trigger(receiver as object, full, ...args);
}
