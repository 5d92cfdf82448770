// Checks that a new hook is compatible with the style of its method.
import { orAnonymous } from '../plan/labels.js';
import { planOf } from '../plan/plan.js';
import { plannedNameOf } from '../plan/planned-hook.js';
import { refuse } from '../primitives/refuse.js';
import { chainOf, registryOf } from '../registry/chain.js';
import { hooksReplacedByName } from '../registry/member-index.js';
import { inheritedStyleAt } from '../registry/patches/patched-style.js';
import { orderKeyOf } from '../registry/registered-hook.js';
import type { Registry } from '../registry/registry.js';
import type { MethodSite } from '../registry/site.js';
import { whyHookWaits, type HookSpec } from '../registry/spec.js';
import { styleOf } from '../registry/style-and-params.js';

const refuseWaiting = (label: string, cause: string): never =>
  refuse(`hook ${label}`, `nothing can wait in the style 'value', but ${cause}`);

/**
 * Checks that the method's existing hooks can run in the style `'value'`. Hooks that the new hook
 * replaces or hides are not checked.
 */
function checkExistingHooks(
  label: string,
  spec: HookSpec,
  nearest: Registry,
  own?: Registry,
): void {
  const { kind, options } = spec;
  const replacedKey = options.order !== undefined && orderKeyOf(kind, options.order);
  const replacedByName = own ? hooksReplacedByName(own, spec) : [];
  for (const planned of planOf(nearest).hooks) {
    const reason = whyHookWaits({ members: planned.members, options: planned.registered.options });
    if (
      reason &&
      planned.registered.orderKey !== replacedKey &&
      !replacedByName.includes(planned.registered)
    ) {
      refuseWaiting(label, `the hook "${orAnonymous(plannedNameOf(planned))}" ${reason}`);
    }
  }
}

/**
 * Throws if the hook conflicts with the method's style. `own` is the owner's registry, if the owner
 * has already hooked the method.
 */
export function checkStyle(spec: HookSpec, site: MethodSite, own: Registry | undefined): void {
  const label = orAnonymous(site.label);
  const { style } = spec.options;
  if (style && own?.settings.style && style !== own.settings.style) {
    refuse(
      `hook ${label}`,
      `it has the style '${own.settings.style}', and cannot also have '${style}'`,
    );
  }
  const reason = whyHookWaits(spec);
  const nearest = own ?? registryOf(site.method);
  if (
    reason &&
    (style ?? (nearest ? styleOf(chainOf(nearest)) : inheritedStyleAt(site))) === 'value'
  ) {
    refuseWaiting(label, `this hook ${reason}`);
  }
  if (style === 'value' && nearest && !own?.settings.style) {
    checkExistingHooks(label, spec, nearest, own);
  }
}

/** Whether `checkStyle` would accept the hook for this registry. */
export function fitsStyle(spec: HookSpec, registry: Registry): boolean {
  try {
    checkStyle(spec, registry.site, registry);
    return true;
  } catch {
    return false;
  }
}
