// A spy or a patch is normally called in the same way as the wrapper that it replaced. So if the
// patch is then hooked, its new wrapper inherits the style of the old wrapper.
import { isPrototype, ownValueOf } from '../../primitives/properties.js';
import { isAsyncFunction, isFunction } from '../../primitives/values.js';
import type { MethodStyle } from '../../types/options.js';
import { attachedRegistryOf, chainOf, registryOf } from '../chain.js';
import type { Registry } from '../registry.js';
import type { MethodSite } from '../site.js';
import { styleOf } from '../style-and-params.js';
import { hasSameCallingConvention } from './copies.js';
import { isMock, originalOf } from './detect.js';
import { historyOf } from './wrapper-history.js';

/**
 * Whether the value is a test double of any kind, or a patch whose original is known. Our own
 * wrappers do not count.
 */
const isMockOrPatch = (fn: unknown): boolean =>
  isFunction(fn) && !registryOf(fn) && (isMock(fn) || !!originalOf(fn));

/**
 * Guesses the registry of the wrapper that a mock has replaced, because a Jest mock or a Sinon fake
 * does not expose that wrapper. The guess is the method's most recent wrapper that does not itself
 * wrap a mock. The owner is searched first, and then its prototypes.
 */
function registryUnderMock({ owner, key }: MethodSite): Registry | undefined {
  for (let holder = owner; holder && key! in holder; holder = Object.getPrototypeOf(holder)) {
    const method = ownValueOf(holder, key!);
    if (method && !isMockOrPatch(method)) return registryOf(method);
    const { latestUnmocked } = historyOf({ owner: holder, key });
    if (latestUnmocked) return latestUnmocked;
    // Stop at a mock on a class or a prototype. The mock may hide an override whose style differs
    // from the parent's.
    if (method && (isFunction(holder) || isPrototype(holder))) return;
  }
}

/**
 * How many patches of patches are followed. A limit is needed because a proxy may return a function
 * for every property, including `__original`, so that `originalOf` always finds another patch.
 */
const MAX_PATCHES = 100;

/**
 * Returns the style that a new wrapper at this site inherits. If `site.method` is a wrapper, this
 * is that wrapper's style. If `site.method` is a patch, this is the style of the wrapper that the
 * patch replaced.
 */
export function inheritedStyleAt(site: MethodSite): MethodStyle | undefined {
  const wrappedRegistry = registryOf(site.method);
  // Take only the wrapped registry's style. The styles of its ancestors need not be stored, because
  // each plan reads them from the chain.
  if (wrappedRegistry) return styleOf([wrappedRegistry]);

  // Follow each patch to the function that it replaced, until a wrapper's registry is found.
  let patchedRegistry: Registry | undefined;
  let hasAsyncPatch = false;
  let fn: unknown = site.method;
  for (let count = 0; isFunction(fn) && count < MAX_PATCHES; count++, fn = originalOf(fn)) {
    patchedRegistry = attachedRegistryOf(fn);
    if (patchedRegistry) break;
    hasAsyncPatch ||= isAsyncFunction(fn);
    if (isMock(fn) && !originalOf(fn)) {
      patchedRegistry = registryUnderMock(site);
      break;
    }
  }
  if (!patchedRegistry || !hasSameCallingConvention(site.method, patchedRegistry)) return undefined;
  const style = styleOf(chainOf(patchedRegistry));
  // An async patch always returns a promise, so it must not inherit the style 'value'.
  return style === 'value' && hasAsyncPatch ? undefined : style;
}
