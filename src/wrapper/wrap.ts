import { buildPlan, isCurrent, type Plan } from '../plan/plan.js';
import { viewOf } from './view.js';
import { REALM } from '../primitives/realm.js';
import type { Location } from '../registry/locate.js';
import { notesOn } from '../registry/notes.js';
import { createRegistry } from '../registry/chain.js';
import type { Registry, Site } from '../registry/registry.js';
import { invoke } from '../run/invoke.js';
import { isFunction, refuse } from '../primitives/values.js';

/** Makes a wrapper that looks like the site's method and has no hooks of its own yet. */
export function wrap(site: Site): Registry {
  let plan: Plan | undefined;
  let view: object | undefined;

  const currentPlan = (): Plan => {
    // A class's own method, the usual case, needs only the first comparison.
    if (plan && (plan.soleVersion === registry.version || isCurrent(plan))) return plan;
    view = undefined;
    return (plan = buildPlan(registry));
  };

  // Method syntax gives a function that has `this`, and no `prototype` of its own.
  const { wrapper } = {
    wrapper(this: unknown, ...args: unknown[]): unknown {
      return invoke(currentPlan(), this, args);
    },
  };
  const registry = createRegistry(site, wrapper);

  Object.defineProperties(wrapper, {
    ...Object.getOwnPropertyDescriptors(site.method),
    [REALM]: { value: registry },
    core: {
      get: () => currentPlan().core,
      set(core: unknown) {
        registry.core = isFunction(core)
          ? core
          : refuse(`set the core of ${registry.label}`, 'it must be a function');
        registry.version++;
      },
    },
    $$hooks: {
      get() {
        const current = currentPlan();
        return (view ??= viewOf(current));
      },
    },
  });
  return registry;
}

/** The registry of the owner's wrapper, which is installed at the first need. */
export function install(location: Location): Registry {
  const { owner, key, descriptor, found } = location;
  if (location.registry) return location.registry;
  const registry = wrap(location);
  Object.defineProperty(owner, key, {
    ...(descriptor ?? { ...found, enumerable: false, configurable: true }),
    value: registry.wrapper,
  });
  notesOn(location).wrapped = true;
  return registry;
}
