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
 * Checks that the method's existing hooks can run in the style `'value'`, which the new hook
 * declares. A hook is exempt if the new hook takes its place, by having the same `order` or through
 * the option `replace`.
 */
function checkExistingHooks(
  label: string,
  spec: HookSpec,
  nearest: Registry,
  ownRegistry?: Registry,
): void {
  const { kind, options } = spec;
  const replacedKey = options.order !== undefined && orderKeyOf(kind, options.order);
  const replacedByName = ownRegistry ? hooksReplacedByName(ownRegistry, spec) : [];
  for (const planned of planOf(nearest).hooks) {
    const waitReason = whyHookWaits({
      members: planned.members,
      options: planned.registered.options,
    });
    if (
      waitReason &&
      planned.registered.orderKey !== replacedKey &&
      !replacedByName.includes(planned.registered)
    ) {
      refuseWaiting(label, `the hook "${orAnonymous(plannedNameOf(planned))}" ${waitReason}`);
    }
  }
}

/**
 * Throws if the hook conflicts with the method's style. `ownRegistry` is undefined unless the owner
 * has already hooked the method.
 */
export function checkStyle(
  spec: HookSpec,
  site: MethodSite,
  ownRegistry: Registry | undefined,
): void {
  const { label } = site;
  const { style } = spec.options;
  if (style && ownRegistry?.settings.style && style !== ownRegistry.settings.style) {
    refuse(
      `hook ${label}`,
      `it has the style '${ownRegistry.settings.style}', and cannot also have '${style}'`,
    );
  }
  const waitReason = whyHookWaits(spec);
  // The first registry of the method's chain, if the method is hooked here or on a parent.
  const nearest = ownRegistry ?? registryOf(site.method);
  if (
    waitReason &&
    (style ?? (nearest ? styleOf(chainOf(nearest)) : inheritedStyleAt(site))) === 'value'
  ) {
    refuseWaiting(label, `this hook ${waitReason}`);
  }
  if (style === 'value' && nearest && !ownRegistry?.settings.style) {
    checkExistingHooks(label, spec, nearest, ownRegistry);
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
