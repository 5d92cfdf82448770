// Builds the value of `wrapper.$$hooks`, a frozen description of a plan.
import type { Plan } from '../plan/plan.js';
import { plannedNameOf, type PlannedHook } from '../plan/planned-hook.js';
import type { Registry } from '../registry/registry.js';
import { KINDS } from '../types/options.js';

const { freeze } = Object;

/** Returns the hook's function. For a group, returns an array or a hash, as the user passed it. */
function functionsOf({ members }: PlannedHook): unknown {
  const { key, fn } = members[0]!;
  if (key === undefined) return fn;
  return freeze(
    typeof key === 'number'
      ? members.map((member) => member.fn)
      : Object.fromEntries(members.map((member) => [member.key, member.fn])),
  );
}

/**
 * Lists the plan's hooks by kind and order. `ownerOf` returns the value to show for each hook's
 * `owner`, and for `$$context`, which is the wrapper's owner.
 */
function describe(plan: Plan, ownerOf: (registry: Registry) => unknown): object {
  const kinds: Record<string, Record<string, object>> = {};
  for (const kind of KINDS) kinds[kind] = {};
  for (const planned of plan.hooks) {
    const { registered, thread, order } = planned;
    const entries = kinds[registered.kind]!;
    // An automatic order can equal another owner's explicit order. The second hook then gets
    // another spelling of the number as its key, such as `'2.0'`.
    let key = `${order}`;
    while (key in entries) key += key.includes('.') ? '0' : '.0';
    entries[key] = freeze({
      fn: functionsOf(planned),
      name: plannedNameOf(planned),
      thread,
      ...registered.options,
      order,
      owner: ownerOf(registered.registry),
    });
  }
  Object.values(kinds).forEach(freeze);
  const $$argList = freeze([...plan.signature.names]);
  return { ...kinds, $$context: ownerOf(plan.snapshots[0]!.registry), $$argList };
}

export function viewOf(plan: Plan): object {
  const view = describe(plan, (registry) => registry.site.owner);
  // When `console.log` prints the view, show a label such as `User#save` in place of each owner.
  // Otherwise Node would print a prototype under its parent's name, and an instance with all of its
  // data.
  const value = (): object => describe(plan, (registry) => registry.site.label);
  return freeze(Object.defineProperty(view, Symbol.for('nodejs.util.inspect.custom'), { value }));
}
