// Creates the wrapper, which is the function that callers get in place of a hooked method. Every
// hooked call starts here.
import { programOf } from '../dispatch/program.js';
import { straightPathOf } from '../dispatch/straight-path.js';
import { planOf } from '../plan/plan.js';
import { refuse } from '../primitives/refuse.js';
import { SHARED_KEY } from '../primitives/shared-state.js';
import { isFunction, type Fn } from '../primitives/values.js';
import { attachedRegistryOf, registryOf } from '../registry/chain.js';
import { createRegistry } from '../registry/create.js';
import { invalidatePlans, switchWrapper, type Registry } from '../registry/registry.js';
import type { MethodSite } from '../registry/site.js';
import { beginCall } from '../run/state/frame.js';
import { enterCall, nesting } from '../run/state/nesting.js';
import { mirrorMethod } from './mirror.js';
import { viewOf } from './view.js';

// The two public properties of a wrapper. `Bluebird.promisify` copies these accessors to the
// function that it returns, so `this` is not always a wrapper and may have no registry.
const WRAPPER_PROPERTIES: PropertyDescriptorMap & ThisType<Fn> = {
  core: {
    get() {
      const registry = attachedRegistryOf(this);
      return registry && planOf(registry).core;
    },
    set(core: unknown) {
      const registry = attachedRegistryOf(this);
      if (!registry) refuse('set the core of this function', 'it is not a hooked method');
      if (!isFunction(core)) {
        refuse(`set the core of ${registry.site.label}`, 'it must be a function');
      }
      registry.core = core;
      invalidatePlans(registry);
    },
  },
  $$hooks: {
    get() {
      const registry = attachedRegistryOf(this);
      const plan = registry && planOf(registry);
      return plan && (plan.cache.view ??= viewOf(plan));
    },
  },
};

/**
 * Creates a wrapper for the site's method, and returns the wrapper's registry. The registry is new
 * unless `sharedRegistry` is given. Only `accessor.ts` passes it, so that all the functions that
 * one getter returns have the same hooks.
 */
export function wrap(site: MethodSite, holder = site.owner, sharedRegistry?: Registry): Registry {
  const { method } = site;
  // The wrapper is written as an object's method so that, like a class method, it receives `this`
  // but has no `prototype`.
  const { wrapper } = {
    wrapper(this: unknown, ...args: unknown[]): unknown {
      // If several wrappers share the registry (see `accessor.ts`), point it at this wrapper's
      // method.
      switchWrapper(registry, wrapper, method);
      const plan = planOf(registry);
      if (plan.isPassThrough) return Reflect.apply(plan.core, this, args);
      enterCall(plan);
      try {
        const straightPath = straightPathOf(plan);
        if (straightPath) return straightPath(this, args);
        return programOf(plan).run(beginCall(plan, this, args));
      } finally {
        nesting.depth--;
      }
    },
  };
  const registry = sharedRegistry ?? createRegistry(site, wrapper, holder);
  switchWrapper(registry, wrapper, method);
  mirrorMethod(registry);
  Object.defineProperty(wrapper, SHARED_KEY, { value: registry });
  // A wrapper around a parent's wrapper inherits `core` and `$$hooks`. Not defining them again
  // makes hooking an instance faster.
  if (!registryOf(method)) Object.defineProperties(wrapper, WRAPPER_PROPERTIES);
  return registry;
}
