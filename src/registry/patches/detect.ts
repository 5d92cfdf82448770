// What the function that stands in a wrapper's place says of itself. No patch has to say anything,
// and a method that was simply overwritten looks the same as one that does not.
import { tryGet } from '../../primitives/properties.js';
import { isFunction, type Fn } from '../../primitives/values.js';
import { attachedRegistryOf, registryOf, wrappedFunctionOf } from '../chain.js';

/** Jest, Vitest and Node mark their mocks so. Sinon's stubs have the other member, but not its spies. */
export const mayBeStub = (fn: Fn): boolean => !!(tryGet(fn, 'mock') ?? tryGet(fn, 'callThrough'));

/** Whether the function is a test double of any kind, including Sinon's spies and fakes. */
export const isMock = (fn: Fn): boolean => mayBeStub(fn) || !!tryGet(fn, 'isSinonProxy');

/** Sinon's spies have `wrappedMethod`, and shimmer's patches `__original`. */
export const originalOf = (fn: Fn): unknown =>
  attachedRegistryOf(fn)?.wrapper ?? tryGet(fn, 'wrappedMethod') ?? tryGet(fn, '__original');

/** Whether the function has one of those properties itself. A wrapper of a patch forwards them. */
export const hasOwnPatchProperties = (fn: Fn): boolean =>
  ['mock', 'wrappedMethod', '__original'].some((key) => Object.hasOwn(fn, key));

export const isKnownPatch = (fn: unknown): boolean =>
  isFunction(fn) && !registryOf(fn) && (mayBeStub(fn) || !!originalOf(fn));

function calleeOf(fn: Fn): unknown {
  const registry = registryOf(fn);
  if (registry) return wrappedFunctionOf(registry);
  // Vitest's spies tell whether they have been given anything else to do.
  const implementationOf = tryGet(fn, 'getMockImplementation');
  const callsThrough = isFunction(implementationOf) && !implementationOf.call(fn);
  return callsThrough || !mayBeStub(fn) ? originalOf(fn) : undefined;
}

/** Whether the method is the wrapper, or shows that it calls it. */
export function callsWrapper(method: unknown, wrapper: Fn): boolean {
  const seen = new Set<unknown>();
  for (; isFunction(method) && !seen.has(method); method = calleeOf(method)) {
    if (method === wrapper) return true;
    seen.add(method);
  }
  return false;
}
