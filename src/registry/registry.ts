// eslint-disable-next-line no-restricted-imports -- The registry only caches the plan.
import type { Plan } from '../plan/plan.js';
import type { Fn } from '../primitives/values.js';
import type { SetTracker } from './hook-sets/state.js';
import type { MemberIndex } from './member-index.js';
import type { OrderAllocator } from './order-allocator.js';
import type { RegisteredHook } from './registered-hook.js';
import type { Settings } from './settings.js';
import type { MethodSite } from './site.js';
import type { HookMember } from './spec.js';

/**
 * The hooks that one owner has added to one method. Every wrapper has a registry.
 *
 * A registry does not list inherited hooks, and has no reference to the registries of subclasses or
 * instances. So a class never keeps a hooked instance in memory. See `chain.ts` for inheritance.
 */
export interface Registry {
  readonly site: MethodSite;
  /** The function that callers get in place of the method. */
  wrapper: Fn;
  /** The owner's own hooks, by `orderKey`. Only `add-remove.ts` changes this map. */
  readonly hooks: Map<string, RegisteredHook>;
  /** Hands out the order numbers of hooks that have no `order` option. */
  readonly orders: OrderAllocator;
  settings: Settings;
  /** The function that a user assigned to `wrapper.core`. It runs instead of the method. */
  core: Fn | undefined;
  /** Counts the changes to this registry, so that a plan can tell when it is out of date. */
  version: number;
  /** The cached plan for calls of this wrapper. See `planOf`. */
  plan: Plan | undefined;

  // The remaining fields stay undefined in the ordinary case.

  /** Finds hooks by name or function. `member-index.ts` builds it at the first search. */
  memberIndex: MemberIndex | undefined;
  /** The members that `unhook` has hidden from this owner and from its descendants. */
  hiddenMembers: WeakSet<HookMember> | undefined;
  /** What hook sets have done to this registry. Only the files in `hook-sets/` use it. */
  setTracker: SetTracker | undefined;
}

/**
 * Call this after any change to a registry. It drops the registry's own plan. The plans of
 * subclasses and instances notice the new version at their next call.
 */
export function invalidatePlans(registry: Registry): void {
  registry.version++;
  registry.plan = undefined;
}

/**
 * Points the registry at another wrapper, and at the `method` that it wraps. A registry can have
 * several wrappers if its method comes from a getter, because each function that the getter returns
 * gets its own wrapper. See `wrapper/accessor.ts`.
 */
export function switchWrapper(registry: Registry, wrapper: Fn, method: Fn): void {
  if (registry.wrapper === wrapper) return;
  registry.wrapper = wrapper;
  registry.site.method = method;
  registry.plan = undefined;
}
