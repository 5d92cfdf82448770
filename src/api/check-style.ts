import { orAnonymous } from '../plan/labels.js';
import { nameOf } from '../plan/merge.js';
import { planOf } from '../plan/plan.js';
import { refuse } from '../primitives/refuse.js';
import { chainOf, registryOf, styleOf } from '../registry/chain.js';
import { namesakesOf } from '../registry/member-index.js';
import { styleAt } from '../registry/patches/patched-style.js';
import { slotOf } from '../registry/registered-hook.js';
import type { Registry } from '../registry/registry.js';
import type { Site } from '../registry/site.js';
import { signOfWaiting, type Spec } from '../registry/spec.js';

const refuseWaiting = (label: string, cause: string): never =>
  refuse(`hook ${label}`, `nothing can wait in the style 'value', but ${cause}`);

/** The hooks that are there already must fit too, but for those that the new hook replaces or hides. */
function checkPresentHooks(label: string, spec: Spec, nearest: Registry, own?: Registry): void {
  const { kind, options } = spec;
  const replacedSlot = options.order !== undefined && slotOf(kind, options.order);
  const namesakes = own ? namesakesOf(own, spec) : [];
  for (const step of planOf(nearest).steps) {
    const sign = signOfWaiting({ members: step.members, options: step.hook.options });
    if (sign && step.hook.slot !== replacedSlot && !namesakes.includes(step.hook)) {
      refuseWaiting(label, `the hook "${orAnonymous(nameOf(step))}" ${sign}`);
    }
  }
}

/** Refuses a hook that does not go with the method's style. `own` is the owner's registry, if it has one. */
export function checkStyle(label: string, spec: Spec, site: Site, own: Registry | undefined): void {
  const { style } = spec.options;
  if (style && own?.style && style !== own.style) {
    refuse(`hook ${label}`, `it has the style '${own.style}', and cannot also have '${style}'`);
  }
  const sign = signOfWaiting(spec);
  const nearest = own ?? registryOf(site.method);
  if (sign && (style ?? (nearest ? styleOf(chainOf(nearest)) : styleAt(site))) === 'value') {
    refuseWaiting(label, `this hook ${sign}`);
  }
  if (style === 'value' && nearest && !own?.style) checkPresentHooks(label, spec, nearest, own);
}

/** Whether the registry's owner could take the hook, as far as the style goes. */
export function fitsStyle(spec: Spec, registry: Registry): boolean {
  try {
    checkStyle(registry.label, spec, registry, registry);
    return true;
  } catch {
    return false;
  }
}
