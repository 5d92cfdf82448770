// Recognises spies, stubs and patches by the properties that common libraries put on them. A
// hand-written patch has no such properties, so it looks the same as a method that was simply
// overwritten.
import { tryGet } from '../../primitives/properties.js';
import { isFunction, type Fn } from '../../primitives/values.js';
import { attachedRegistryOf, registryOf, wrappedFunctionOf } from '../chain.js';

/**
 * Whether the function is a test double that might not call the original. Jest, Vitest and Node put
 * `mock` on theirs. Sinon's stubs have `callThrough`, and its spies do not.
 */
export const mayBeStub = (fn: Fn): boolean => !!(tryGet(fn, 'mock') ?? tryGet(fn, 'callThrough'));

/** Whether the function is a test double of any kind, including Sinon's spies and fakes. */
export const isMock = (fn: Fn): boolean => mayBeStub(fn) || !!tryGet(fn, 'isSinonProxy');

/**
 * Returns the function that a spy or a patch has replaced, if it is known. A spy that has copied a
 * wrapper's registry is taken to have replaced that wrapper. Sinon stores the replaced function in
 * `wrappedMethod`, and the patching library shimmer stores it in `__original`.
 */
export const originalOf = (fn: Fn): unknown =>
  attachedRegistryOf(fn)?.wrapper ?? tryGet(fn, 'wrappedMethod') ?? tryGet(fn, '__original');

/**
 * Whether the function has its own `mock`, `wrappedMethod` or `__original`. Our wrapper around a
 * patch does, because it forwards the patch's properties.
 */
export const hasOwnPatchProperties = (fn: Fn): boolean =>
  ['mock', 'wrappedMethod', '__original'].some((key) => Object.hasOwn(fn, key));

/** Whether the function is a stub, or a spy or a patch whose original is known. */
export const isKnownPatch = (fn: unknown): boolean =>
  isFunction(fn) && !registryOf(fn) && (mayBeStub(fn) || !!originalOf(fn));

/** Returns the function that `fn` is known to call. */
function calleeOf(fn: Fn): unknown {
  const registry = registryOf(fn);
  if (registry) return wrappedFunctionOf(registry);
  // A Vitest spy calls the original unless it has been given a mock implementation.
  const getMockImplementation = tryGet(fn, 'getMockImplementation');
  const callsThrough = isFunction(getMockImplementation) && !getMockImplementation.call(fn);
  return callsThrough || !mayBeStub(fn) ? originalOf(fn) : undefined;
}

/** Whether the method is the wrapper, or a patch that is known to call the wrapper. */
export function callsWrapper(method: unknown, wrapper: Fn): boolean {
  const seen = new Set<unknown>();
  for (; isFunction(method) && !seen.has(method); method = calleeOf(method)) {
    if (method === wrapper) return true;
    seen.add(method);
  }
  return false;
}
