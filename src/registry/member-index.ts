// Finds a registry's hooks by function or by name, for `unhook`, `skip` and `replace`.
import { getOrCreate, isHash } from '../primitives/values.js';
import { byAge, type RegisteredHook } from './registered-hook.js';
import type { Registry } from './registry.js';
import { keysOfGroup, type HookMember, type HookSpec } from './spec.js';

/** For each selector (a function or a name), the members that it selects, each with its hook. */
export type MemberIndex = Map<unknown, Map<HookMember, RegisteredHook>>;

/** Returns the values that select a member: its function, its name, and the name of its group. */
export const selectorsOf = ({ options }: RegisteredHook, { fn, name }: HookMember): unknown[] => [
  fn,
  name,
  options.name ?? name,
];

/**
 * Returns the functions and names in a selector. An array or a hash selects each of its members.
 */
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

/**
 * Returns the registry's members that have this function or name, each with its hook. The first
 * search builds an index, without which removing many hooks would take quadratic time.
 */
export function findMembers(registry: Registry, selector: unknown): [HookMember, RegisteredHook][] {
  if (!registry.memberIndex) {
    registry.memberIndex = new Map();
    for (const hook of registry.hooks.values()) addToIndex(registry.memberIndex, hook);
  }
  return [...(registry.memberIndex.get(selector) ?? [])];
}

const nameOfOnlyMember = ({ members }: RegisteredHook): string | undefined =>
  members.length === 1 ? members[0]!.name : undefined;

/**
 * If the new hook has the option `replace`, returns the hooks that it replaces, the oldest first.
 */
export function hooksReplacedByName(
  registry: Registry,
  { kind, options }: HookSpec,
): RegisteredHook[] {
  if (!options.replace) return [];
  // The name may also match one member of a group. That must not replace the whole group.
  const isReplaced = (hook: RegisteredHook): boolean =>
    hook.kind === kind && (hook.options.name ?? nameOfOnlyMember(hook)) === options.name;
  const hooks = new Set(findMembers(registry, options.name).map(([, hook]) => hook));
  return [...hooks].filter(isReplaced).sort(byAge);
}
