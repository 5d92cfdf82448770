// Whether the function that stands in a wrapper's place still calls it. No patch has to tell, and
// a method that was simply overwritten looks much the same. So in doubt it does not.
import { peek } from '../primitives/properties.js';
import { isFunction, sourceOf, type Fn } from '../primitives/values.js';
import { signatureOf } from '../signature/signature.js';
import { carriedRegistry, registryOf, wrappedBy } from './chain.js';
import type { Registry } from './registry.js';

const PASSES_THIS_ON = /\.(?:apply|call)\(\s*(?:[\w$]+,\s*)?this\b/;

const passesCallOn = (fn: Fn): boolean => PASSES_THIS_ON.test(sourceOf(fn));

const namesParameters = (fn: Fn): boolean => signatureOf(fn).names.length > 0;

/** What a function says that it calls. `null` is for a mock or a stub that calls nothing. */
function calleeOf(fn: Fn): unknown {
  const registry = registryOf(fn);
  if (registry) return wrappedBy(registry) ?? null;
  const copied = carriedRegistry(fn)?.wrapper;
  // Jest and Vitest.
  const implementationOf = peek(fn, 'getMockImplementation');
  if (isFunction(implementationOf)) return implementationOf.call(fn) ?? copied ?? null;
  // Sinon's stubs have this, and its spies `wrappedMethod`. Shimmer's patches have `__original`.
  if (peek(fn, 'callThrough')) return null;
  return copied ?? peek(fn, 'wrappedMethod') ?? peek(fn, '__original');
}

/** Follows what the functions say, as far as the wrapper, or one that says nothing. */
export function follow(method: unknown, wrapper: Fn): Fn | undefined {
  const seen = new Set<Fn>();
  while (isFunction(method) && !seen.has(method)) {
    seen.add(method);
    const callee = method === wrapper ? undefined : calleeOf(method);
    if (callee === undefined) return method;
    method = callee;
  }
}

export function leadsTo(method: Fn, registry: Registry): boolean {
  const last = follow(method, registry.wrapper);
  if (last === registry.wrapper) return true;
  if (!last || !passesCallOn(last)) return false;
  // If the hooked method passes its call on too, this may be a new version of it.
  const { method: hooked } = registry;
  return !passesCallOn(hooked) || (namesParameters(hooked) && !namesParameters(last));
}
