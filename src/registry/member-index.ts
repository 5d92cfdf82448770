import { getOrCreate, isHash } from '../primitives/values.js';
import { byAge, type RegisteredHook } from './registered-hook.js';
import type { Registry } from './registry.js';
import { keysOfGroup, type HookMember, type HookSpec } from './spec.js';

/** For each function and name, the members that answer to it, and their hooks. */
export type MemberIndex = Map<unknown, Map<HookMember, RegisteredHook>>;

/** What `unhook` and `skip` know a member by: its function, its name, and the name of its group. */
export const selectorsOf = ({ options }: RegisteredHook, { fn, name }: HookMember): unknown[] => [
  fn,
  name,
  options.name ?? name,
];

/** The functions and names that a user means. A group stands for its members. */
export function flattenSelector(selector: unknown): unknown[] {
  if (isHash(selector)) return keysOfGroup(selector).map((key) => selector[key]);
  return Array.isArray(selector) ? Object.values(selector) : [selector];
}

export function addToIndex(index: MemberIndex, hook: RegisteredHook): void {
  for (const member of hook.members) {
    for (const selector of selectorsOf(hook, member)) {
      getOrCreate(index, selector, () => new Map()).set(member, hook);
    }
  }
}

export function removeFromIndex(index: MemberIndex, hook: RegisteredHook): void {
  for (const member of hook.members) {
    for (const selector of selectorsOf(hook, member)) {
      const members = index.get(selector);
      members?.delete(member);
      if (!members?.size) index.delete(selector);
    }
  }
}

/** The registry's members with this function or name. Without an index, removal would be quadratic. */
export function findMembers(registry: Registry, selector: unknown): [HookMember, RegisteredHook][] {
  if (!registry.memberIndex) {
    registry.memberIndex = new Map();
    for (const hook of registry.hooks.values()) addToIndex(registry.memberIndex, hook);
  }
  return [...(registry.memberIndex.get(selector) ?? [])];
}

const nameOfOnlyMember = ({ members }: RegisteredHook): string | undefined =>
  members.length === 1 ? members[0]!.name : undefined;

/** The hooks that a spec with the option `replace` takes the place of, the oldest first. */
export function hooksReplacedByName(
  registry: Registry,
  { kind, options }: HookSpec,
): RegisteredHook[] {
  if (!options.replace) return [];
  const hooks = new Set(findMembers(registry, options.name).map(([, hook]) => hook));
  // One member of a group may answer to the name too, but the others must stay.
  return [...hooks]
    .filter((hook) => hook.kind === kind)
    .filter((hook) => (hook.options.name ?? nameOfOnlyMember(hook)) === options.name)
    .sort(byAge);
}
