// One method of one owner can have several wrappers, each with its own registry:
//
//   Model.before('save', validate);          // Installs the first wrapper.
//   sinon.spy(Model.prototype, 'save');      // Replaces it with a patch, which calls it.
//   Model.before('save', audit);             // Installs a second wrapper, around the patch.
//
// `unhook` and the option `replace` must still find `validate`, although the property no longer
// holds its wrapper. So this file remembers the registries of each method. `restore` uses the
// history too: it throws if other code has replaced the latest wrapper.
import { hooksReplacedByName } from '../member-index.js';
import { methodRecordOf } from '../method-records.js';
import type { Registry } from '../registry.js';
import { isInherited, type MethodSite } from '../site.js';
import type { HookSpec } from '../spec.js';
import { isMock } from './detect.js';
import { EarlierRegistries, mayRunHooks } from './earlier-registries.js';

export interface WrapperHistory {
  /** True from when a wrapper is installed until we remove it, even if a patch has replaced it. */
  isWrapped?: boolean;
  /** The registry of the wrapper that was most recently given a hook. */
  latest?: Registry | undefined;
  /** The registries that were `latest` before, and whose wrappers a patch may still call. */
  earlier?: EarlierRegistries;
  /**
   * Like `latest`, but not updated for a wrapper around a mock that is the owner's own property.
   * `patched-style.ts` uses this registry to guess the style of a mock.
   */
  latestUnmocked?: Registry | undefined;
}

/** The owner and the name of a method. */
type MethodAddress = Pick<MethodSite, 'owner' | 'key'>;

/** Returns the method's history. Only this file changes it. */
export const historyOf = ({ owner, key }: MethodAddress): WrapperHistory =>
  (methodRecordOf(owner!, key!).history ??= {});

/**
 * Makes the registry the latest one of its method. Call this whenever the method is hooked, even if
 * the registry is not new.
 */
export function recordAsLatest(registry: Registry): void {
  const { site } = registry;
  const history = historyOf(site);
  const { latest } = history;
  history.isWrapped = true;
  history.latest = registry;
  if (latest === registry) return;
  if (isInherited(site) || !isMock(site.method)) history.latestUnmocked = registry;
  history.earlier?.all.delete(registry);
  if (latest) (history.earlier ??= new EarlierRegistries()).add(latest);
}

/** Forgets a registry whose wrapper `restore` has removed. */
export function recordRestored(registry: Registry): void {
  const history = historyOf(registry.site);
  history.isWrapped = false;
  if (history.latestUnmocked === registry) history.latestUnmocked = undefined;
  if (history.latest === registry) history.latest = undefined;
  else history.earlier?.all.delete(registry);
}

/**
 * Forgets a cleared registry. The method still counts as wrapped if another of its registries may
 * run a hook.
 */
export function recordCleared(registry: Registry): void {
  recordRestored(registry);
  historyOf(registry.site).isWrapped = activeRegistriesAt(registry.site, 1).length > 0;
}

/**
 * Returns the method's registries that may run a hook, the latest first. At most `limit` of the
 * earlier registries are returned. Earlier registries that turn out to run no hook are dropped from
 * the history.
 */
export function activeRegistriesAt(method: MethodAddress, limit?: number): Registry[] {
  const { latest, earlier } = historyOf(method);
  const registries = earlier?.all.prune(mayRunHooks, limit) ?? [];
  if (latest && mayRunHooks(latest)) registries.push(latest);
  return registries.reverse();
}

/** Returns the registries in which `spec` would replace a hook by name, the latest first. */
export function registriesWithReplacedHook(method: MethodAddress, spec: HookSpec): Registry[] {
  const { latest, earlier } = historyOf(method);
  const registries = earlier?.withHookNamed(spec.options.name) ?? [];
  // Remove duplicates, because the name index of `earlier` may still list the latest registry.
  return [...new Set([latest, ...registries.reverse()])].filter(
    (registry): registry is Registry =>
      !!registry && hooksReplacedByName(registry, spec).length > 0,
  );
}
