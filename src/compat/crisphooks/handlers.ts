import { entryOf, isFunction, refuse } from '../../primitives/values.js';
import { toName } from '../../primitives/names.js';
import type { Handler } from './trigger.js';

interface List {
  readonly added: Handler[];
  /** A copy by priority, made when first needed. Running triggers keep theirs. */
  sorted?: readonly Handler[];
}

// Not a field of the mixin, which would not exist yet while a base class's constructor adds hooks.
const lists = new WeakMap<object, Map<string | symbol, List>>();

/** Takes `(handler, errorHandler?, priority?)`, or the priority first as in version 2. */
export function addHandler(host: object, name: unknown, args: unknown[]): void {
  const key = toName('add a hook', name);
  const request = `add a hook for ${String(key)}`;
  const [run, undo, priority = 0] =
    typeof args[0] === 'number' ? [args[1], args[2], args[0]] : args;
  if (args.length > 3) refuse(request, 'there are too many arguments');
  if (undo != null && !isFunction(undo)) refuse(request, 'the error handler must be a function');
  if (!isFunction(run) && !(run == null && undo)) refuse(request, 'the handler must be a function');
  if (typeof priority !== 'number' || Number.isNaN(priority)) {
    refuse(request, 'the priority must be a number');
  }

  const list = entryOf(entryOf(lists, host, new Map()), key, { added: [] });
  list.added.push({ run, undo, priority } as Handler);
  list.sorted = undefined;
}

export function handlersOf(host: object, name: string | symbol): readonly Handler[] {
  const list = lists.get(host)?.get(name);
  return list ? (list.sorted ??= [...list.added].sort((a, b) => a.priority - b.priority)) : [];
}
