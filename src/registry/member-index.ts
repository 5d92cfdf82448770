import { entryOf, isHash } from '../primitives/values.js';
import { byAge, type Hook } from './registered-hook.js';
import type { Registry } from './registry.js';
import { keysOfGroup, type Member, type Spec } from './spec.js';

/** For each function and name, the members that answer to it, and their hooks. */
export type MemberIndex = Map<unknown, Map<Member, Hook>>;

/** What `unhook` and `skip` know a member by: its function, its name, and the name of its group. */
export const aliasesOf = ({ options }: Hook, { fn, name }: Member): unknown[] => [
  fn,
  name,
  options.name ?? name,
];

/** The functions and names that a user means. A group stands for its members. */
export function unpackSelector(selector: unknown): unknown[] {
  if (isHash(selector)) return keysOfGroup(selector).map((key) => selector[key]);
  return Array.isArray(selector) ? Object.values(selector) : [selector];
}

export function addToIndex(index: MemberIndex, hook: Hook): void {
  for (const member of hook.members) {
    for (const alias of aliasesOf(hook, member)) {
      entryOf(index, alias, () => new Map()).set(member, hook);
    }
  }
}

export function removeFromIndex(index: MemberIndex, hook: Hook): void {
  for (const member of hook.members) {
    for (const alias of aliasesOf(hook, member)) {
      const members = index.get(alias);
      members?.delete(member);
      if (!members?.size) index.delete(alias);
    }
  }
}

/** The registry's members with this function or name. Without an index, removal would be quadratic. */
export function lookUp(registry: Registry, alias: unknown): [Member, Hook][] {
  if (!registry.index) {
    registry.index = new Map();
    for (const hook of registry.hooks.values()) addToIndex(registry.index, hook);
  }
  return [...(registry.index.get(alias) ?? [])];
}

const nameOfOnlyMember = ({ members }: Hook): string | undefined =>
  members.length === 1 ? members[0]!.name : undefined;

/** The hooks that a spec with the option `replace` takes the place of, the oldest first. */
export function namesakesOf(registry: Registry, { kind, options }: Spec): Hook[] {
  if (!options.replace) return [];
  const hooks = new Set(lookUp(registry, options.name).map(([, hook]) => hook));
  // One member of a group may answer to the name too, but the others must stay.
  return [...hooks]
    .filter((hook) => hook.kind === kind)
    .filter((hook) => (hook.options.name ?? nameOfOnlyMember(hook)) === options.name)
    .sort(byAge);
}
