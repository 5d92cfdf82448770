// Checks that a new hook is compatible with the style of its method.
import { planOf } from '../plan/plan.js';
import { quotedNameOf } from '../plan/planned-hook.js';
import { tryOr } from '../primitives/properties.js';
import { refuse } from '../primitives/refuse.js';
import { chainOf, registryOf } from '../registry/chain.js';
import { hooksReplacedByName } from '../registry/member-index.js';
import { inheritedStyleAt } from '../registry/patches/patched-style.js';
import { orderKeyOf } from '../registry/registered-hook.js';
import type { Registry } from '../registry/registry.js';
import type { MethodSite } from '../registry/site.js';
import { whyHookIsAsync, type HookSpec } from '../registry/spec.js';
import { styleOf } from '../registry/style-and-params.js';

const refuseAsyncHook = (label: string, cause: string): never =>
  refuse(`hook ${label}`, `nothing can wait in the style 'value', but ${cause}`);

/**
 * Throws if the method already has an asynchronous hook, which the style `'value'` cannot wait for.
 * Ignores any hook that `spec` is about to replace, through the same `order` or the option
 * `replace`.
 */
function checkNoAsyncHooks(
  label: string,
  spec: HookSpec,
  nearestRegistry: Registry,
  ownRegistry?: Registry,
): void {
  const { kind, options } = spec;
  const replacedKey = options.order !== undefined && orderKeyOf(kind, options.order);
  const replacedByName = ownRegistry ? hooksReplacedByName(ownRegistry, spec) : [];
  for (const planned of planOf(nearestRegistry).hooks) {
    const { registered, members } = planned;
    const asyncReason = whyHookIsAsync({ ...registered, members });
    if (
      asyncReason &&
      registered.orderKey !== replacedKey &&
      !replacedByName.includes(registered)
    ) {
      refuseAsyncHook(label, `the hook ${quotedNameOf(planned)} ${asyncReason}`);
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
  const asyncReason = whyHookIsAsync(spec);
  // The owner's registry or, if only a parent has hooked the method, the parent's registry.
  const nearestRegistry = ownRegistry ?? registryOf(site.method);
  if (
    asyncReason &&
    (style ?? (nearestRegistry ? styleOf(chainOf(nearestRegistry)) : inheritedStyleAt(site))) ===
      'value'
  ) {
    refuseAsyncHook(label, `this hook ${asyncReason}`);
  }
  if (style === 'value' && nearestRegistry && !ownRegistry?.settings.style) {
    checkNoAsyncHooks(label, spec, nearestRegistry, ownRegistry);
  }
}

/** Whether `checkStyle` would accept the hook for this registry. */
export const fitsStyle = (spec: HookSpec, registry: Registry): boolean =>
  tryOr(() => {
    checkStyle(spec, registry.site, registry);
    return true;
  }, false);
