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
  /** Whether a wrapper was installed and has not been restored. A patch may have replaced it. */
  isWrapped?: boolean;
  /** The registry that was most recently passed to `recordAsLatest`. */
  latest?: Registry | undefined;
  /** The registries that were `latest` before, and whose wrappers a patch may still call. */
  earlier?: EarlierRegistries;
  /**
   * The most recent registry, not counting those whose wrapper wraps a mock that was installed on
   * this owner. When a mock is hooked, `patched-style.ts` assumes that the mock replaced this
   * registry's wrapper, and uses its style.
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
  historyOf(registry.site).isWrapped = registriesAt(registry.site, 1).length > 0;
}

/**
 * Returns the method's registries that may run a hook, the latest first. Earlier registries that
 * can run no hook are dropped from the history. `limit` stops the search of the earlier registries
 * once that many have been found, and does not count the latest registry.
 */
export function registriesAt(method: MethodAddress, limit?: number): Registry[] {
  const { latest, earlier } = historyOf(method);
  const registries = earlier?.all.prune(mayRunHooks, limit) ?? [];
  if (latest && mayRunHooks(latest)) registries.push(latest);
  return registries.reverse();
}

/**
 * Returns the method's registries that have a hook which `spec` replaces by name, the latest first.
 */
export function registriesWithReplacedHook(method: MethodAddress, spec: HookSpec): Registry[] {
  const { latest, earlier } = historyOf(method);
  const registries = earlier?.withHookNamed(spec.options.name) ?? [];
  // Remove duplicates. If the latest registry was once in `earlier`, it can still be found there.
  return [...new Set([latest, ...registries.reverse()])].filter(
    (registry): registry is Registry =>
      !!registry && hooksReplacedByName(registry, spec).length > 0,
  );
}
