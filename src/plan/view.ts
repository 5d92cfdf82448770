import { KINDS } from '../registry/registry.js';
import type { Plan, Step } from './plan.js';

const { freeze } = Object;

export const nameOf = ({ hook, members }: Step): string =>
  hook.options.name ?? members.map((member) => member.name).join(', ');

/** The function, or the group in the shape in which it was given. */
function functionsOf({ members }: Step): unknown {
  const { key, fn } = members[0]!;
  if (key === undefined) return fn;
  return freeze(
    typeof key === 'number'
      ? members.map((member) => member.fn)
      : Object.fromEntries(members.map((member) => [member.key, member.fn])),
  );
}

/** The value of `$$hooks`. */
export function viewOf(plan: Plan, $$context: unknown): object {
  const kinds: Record<string, Record<string, object>> = {};
  for (const kind of KINDS) kinds[kind] = {};
  for (const step of plan.steps) {
    const { hook, thread, order } = step;
    const entries = kinds[hook.kind]!;
    // An automatic order can tie with another owner's explicit one. The later of the two gets
    // another spelling of the same number.
    const key = order in entries ? `${order}.0` : order;
    const { owner } = hook.registry;
    const name = nameOf(step);
    entries[key] = freeze({ fn: functionsOf(step), name, thread, ...hook.options, order, owner });
  }
  Object.values(kinds).forEach(freeze);
  const $$argList = freeze([...plan.signature.names]);
  return freeze({ ...kinds, $$context, $$argList });
}
