// A function may carry a wrapper's properties and be no wrapper. Mostly it is a spy, which is called
// as the wrapper is. But `util.promisify` and `util.callbackify` copy them too, and change the call.
import { isPromisifiedByBluebird } from '../../bluebird/internals.js';
import { isFunction, type Fn, type Hash } from '../../primitives/values.js';
import { withoutCallback, type Signature } from '../../signature/signature.js';
import type { Registry } from '../registry.js';
import { signaturesOf } from '../style-and-params.js';

/** `promisify` puts its copy on itself under this key. It copies no function that has one. */
const PROMISIFIED = Symbol.for('nodejs.util.promisify.custom');

const hasSuffix = ({ name }: Fn): boolean => String(name).endsWith('Callbackified');

/** `callbackify` adds to the name. What `util.deprecate` makes has its own, but inherits from the copy. */
const isCallbackified = (copy: Fn, wrapper: Fn): boolean =>
  !hasSuffix(wrapper) && (hasSuffix(copy) || hasSuffix(Object.getPrototypeOf(copy)));

/** `bind` gives its function the prototype of the wrapper, which may be another wrapper. */
const countBoundArguments = (method: Fn, wrapper: Fn): number =>
  String(method.name).startsWith('bound ') ? Math.max(wrapper.length - method.length, 0) : 0;

/** Which of the two was given the wrapper, if the function is its copy, or a copy of that. */
function conversionOf(method: Fn, { wrapper }: Registry): 'promisify' | 'callbackify' | undefined {
  if (method === wrapper) return;
  const promisified = PROMISIFIED in wrapper ? undefined : (method as unknown as Hash)[PROMISIFIED];
  if (isFunction(promisified) && !isCallbackified(promisified, wrapper)) return 'promisify';
  return isCallbackified(method, wrapper) ? 'callbackify' : undefined;
}

/** Whether a function that copies or patches the registry's wrapper is called as that wrapper is. */
export const hasSameCallingConvention = (method: Fn, registry: Registry): boolean =>
  !conversionOf(method, registry) && !isPromisifiedByBluebird(method);

/** The parameters of a function that carries the registry. */
export function signatureOfCopy(method: Fn, registry: Registry): Signature {
  const signature = signaturesOf([registry])[0]!;
  const conversion = conversionOf(method, registry);
  if (!conversion) {
    const bound = countBoundArguments(method, registry.wrapper);
    return bound ? { ...signature, names: signature.names.slice(bound) } : signature;
  }
  const shared = conversion === 'promisify' ? withoutCallback(signature) : signature;
  return { ...shared, omitsCallback: true };
}
