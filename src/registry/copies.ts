// A function may carry a wrapper's properties and be no wrapper. Mostly it is a spy, which is called
// as the wrapper is. But `util.promisify` and `util.callbackify` copy them too, and change the call.
import { isFunction, type Fn, type Hash } from '../primitives/values.js';
import { withoutCallback, type Signature } from '../signature/signature.js';
import type { Registry } from './registry.js';

/** `promisify` puts its copy on itself under this key. It copies no function that has one. */
const PROMISIFIED = Symbol.for('nodejs.util.promisify.custom');

const isCallbackified = (copy: Fn, wrapper: Fn): boolean =>
  copy.name === `${wrapper.name}Callbackified`;

/** Which of the two was given the wrapper, if the function is its copy, or a copy of that. */
function firstChange(method: Fn, { wrapper }: Registry): 'promisify' | 'callbackify' | undefined {
  if (method === wrapper) return;
  const promisified = PROMISIFIED in wrapper ? undefined : (method as unknown as Hash)[PROMISIFIED];
  if (isFunction(promisified) && !isCallbackified(promisified, wrapper)) return 'promisify';
  return isCallbackified(method, wrapper) ? 'callbackify' : undefined;
}

/** Whether a function that carries the registry is called as its wrapper is. */
export const isCalledAlike = (method: Fn, registry: Registry): boolean =>
  !firstChange(method, registry);

/** The parameters of a function that carries the registry. */
export function carriedSignature(method: Fn, registry: Registry): Signature {
  const signature = registry.declared ?? registry.signature;
  const change = firstChange(method, registry);
  if (!change) return signature;
  const shared = change === 'promisify' ? withoutCallback(signature) : signature;
  return { ...shared, omitsCallback: true };
}
