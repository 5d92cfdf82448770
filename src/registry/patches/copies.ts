// Handles a function that has copied a wrapper's properties, including its registry. Such a copy is
// usually a spy, which takes the same arguments as the wrapper. But `util.promisify` and
// `util.callbackify` also copy properties, and they remove or add a callback parameter.
import { isPromisifiedByBluebird } from '../../bluebird/internals.js';
import { isFunction, type Fn, type Hash } from '../../primitives/values.js';
import { withoutCallback, type Signature } from '../../signature/signature.js';
import type { Registry } from '../registry.js';
import { signaturesOf } from '../style-and-params.js';

/**
 * `util.promisify` marks the function that it returns by setting `fn[PROMISIFIED] = fn`. If its
 * argument already has this property, it returns that value and copies nothing.
 */
const PROMISIFIED = Symbol.for('nodejs.util.promisify.custom');

const hasSuffix = ({ name }: Fn): boolean => String(name).endsWith('Callbackified');

/**
 * `util.callbackify` adds a suffix to the name. The prototype is checked too, because
 * `util.deprecate` returns a function with a different name that inherits from its argument.
 */
const isCallbackified = (copy: Fn, wrapper: Fn): boolean =>
  !hasSuffix(wrapper) && (hasSuffix(copy) || hasSuffix(Object.getPrototypeOf(copy)));

/**
 * Returns how many arguments `bind` has fixed. A bound function has the same prototype as its
 * target, so a bound wrapper can inherit the registry of the parent's wrapper.
 */
const countBoundArguments = (method: Fn, wrapper: Fn): number =>
  String(method.name).startsWith('bound ') ? Math.max(wrapper.length - method.length, 0) : 0;

/** Returns the conversion that was applied directly to the wrapper to produce `method`, if any. */
function conversionOf(method: Fn, { wrapper }: Registry): 'promisify' | 'callbackify' | undefined {
  if (method === wrapper) return;
  const promisified = PROMISIFIED in wrapper ? undefined : (method as unknown as Hash)[PROMISIFIED];
  if (isFunction(promisified) && !isCallbackified(promisified, wrapper)) return 'promisify';
  return isCallbackified(method, wrapper) ? 'callbackify' : undefined;
}

/**
 * Whether a copy or a patch of the registry's wrapper takes the same arguments and returns the same
 * kind of result.
 */
export const hasSameCallingConvention = (method: Fn, registry: Registry): boolean =>
  !conversionOf(method, registry) && !isPromisifiedByBluebird(method);

/**
 * Returns the parameters of the registry's wrapper, or of a function that has copied its
 * properties.
 */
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
