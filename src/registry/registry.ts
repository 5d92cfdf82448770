import type { Fn } from '../primitives/values.js';
import type { Signature } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';
import type { SharedMarks } from './hook-sets/records.js';
import type { MemberIndex } from './member-index.js';
import type { OrderAllocator } from './order-allocator.js';
import type { RegisteredHook } from './registered-hook.js';
import type { MethodSite } from './site.js';
import type { HookMember } from './spec.js';

/** The hooks of one wrapper. It points up the chain only, so a parent keeps no child alive. */
export interface Registry {
  readonly site: MethodSite;
  /** `wrapper` and `method` change only if a getter returns the method. See `activate`. */
  wrapper: Fn;
  /** On the process-wide clock. A vacant one is yet to be hooked. */
  hookedAt: number;
  /** By slot. */
  readonly hooks: Map<string, RegisteredHook>;
  /** How many of the hooks have a `signal`. */
  signalHookCount: number;
  /** Rises with every change that a plan must follow. */
  version: number;
  /** The plan that was last made of its chain. A change here drops it. */
  plan: unknown;
  readonly orders: OrderAllocator;
  /** Made at the first `unhook`. */
  memberIndex: MemberIndex | undefined;
  /** Members that do not run from this owner down. */
  hiddenMembers: WeakSet<HookMember> | undefined;
  /** The last removal. It settles what a call returns once no hook is left. */
  lastRemoval: { readonly time: number; readonly sync: boolean } | undefined;
  /** As first hooked. A spy or a new `core` does not change it: the hooks were written against it. */
  signature: Signature;
  /** From the `params` option. */
  params: Signature | undefined;
  /** From the `style` option. */
  style: MethodStyle | undefined;
  /** The one above, as first hooked. It holds if a spy later cuts the chain, as `signature` does. */
  inheritedStyle: MethodStyle | undefined;
  /** The implementation that a user assigned. */
  core: Fn | undefined;
  /** Set by the main entry, to make its calls return Bluebird promises. */
  adapter: unknown;
  /** Set once a hook set has touched it. */
  hookSets: SharedMarks | undefined;
}

/** The latest removal that any of these has seen. */
export const lastRemovalOf = (
  witnesses: readonly Partial<Pick<Registry, 'lastRemoval'>>[],
): Registry['lastRemoval'] =>
  witnesses.flatMap((each) => each.lastRemoval ?? []).sort((a, b) => b.time - a.time)[0];

/** Outdates the plans that hold this registry: its own at once, and those below at their next call. */
export function invalidatePlans(registry: Registry): void {
  registry.version++;
  registry.plan = undefined;
}

/**
 * The wrappers of all the functions that a getter returns share one registry. This points the
 * registry at the wrapper that is being read or called, so that the next plan runs that wrapper's method.
 */
export function switchWrapper(registry: Registry, wrapper: Fn, method: Fn): void {
  if (registry.wrapper === wrapper) return;
  registry.wrapper = wrapper;
  registry.site.method = method;
  registry.plan = undefined;
}
