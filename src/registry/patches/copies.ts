// Handles a function that has copied a wrapper's properties, including its registry. Such a copy is
// usually a spy, which takes the same arguments as the wrapper. But `util.promisify` and
// `util.callbackify` also copy properties, and they remove or add a callback parameter.
import { isPromisifiedByBluebird } from '../../bluebird/internals.js';
import { isFunction, type Fn, type Hash } from '../../primitives/values.js';
import { withoutCallback, type Signature } from '../../signature/signature.js';
import type { Registry } from '../registry.js';
import { signaturesOf } from '../style-and-params.js';

/** `util.promisify` marks the function that it returns by setting `fn[PROMISIFIED] = fn`. */
const PROMISIFIED = Symbol.for('nodejs.util.promisify.custom');

const hasCallbackifiedName = ({ name }: Fn): boolean => String(name).endsWith('Callbackified');

/**
 * Whether `util.callbackify` made `copy` from `wrapper`, judging by the suffix that it adds to a
 * function's name. `util.deprecate(callbackified)` loses that name, but has `callbackified` as its
 * prototype, so the prototype's name is checked too.
 */
const isCallbackified = (copy: Fn, wrapper: Fn): boolean =>
  !hasCallbackifiedName(wrapper) &&
  (hasCallbackifiedName(copy) || hasCallbackifiedName(Object.getPrototypeOf(copy)));

/**
 * If `method` is `wrapper.bind(…)`, returns how many arguments are bound, and otherwise 0.
 *
 * Binding a subclass's wrapper makes a function that looks like a copy. Its prototype is the
 * parent's wrapper, from which it inherits the property that holds the registry.
 */
const countBoundArguments = (method: Fn, wrapper: Fn): number =>
  String(method.name).startsWith('bound ') ? Math.max(wrapper.length - method.length, 0) : 0;

/**
 * Returns which of `util.promisify` and `util.callbackify` turned the wrapper into `method`, if
 * either did. If both were applied, returns the one that was applied first.
 */
function conversionOf(method: Fn, { wrapper }: Registry): 'promisify' | 'callbackify' | undefined {
  if (method === wrapper) return;
  // Ignore the `PROMISIFIED` mark if the wrapper has it too, because `method` may have copied it.
  const promisified = PROMISIFIED in wrapper ? undefined : (method as unknown as Hash)[PROMISIFIED];
  // `promisified` is the function that `promisify` returned. It has the name of its input, so a
  // callbackified name means that `callbackify` was applied first.
  if (isFunction(promisified) && !isCallbackified(promisified, wrapper)) return 'promisify';
  return isCallbackified(method, wrapper) ? 'callbackify' : undefined;
}

/**
 * Whether `method`, which is a copy or a patch of the registry's wrapper, takes the same arguments
 * as that wrapper and returns the same kind of result.
 */
export const hasSameCallingConvention = (method: Fn, registry: Registry): boolean =>
  !conversionOf(method, registry) && !isPromisifiedByBluebird(method);

/**
 * Returns the parameters of `method`, which is either the registry's wrapper or a function that has
 * copied the wrapper's properties.
 */
export function signatureOfWrapperOrCopy(method: Fn, registry: Registry): Signature {
  const signature = signaturesOf([registry])[0]!;
  const conversion = conversionOf(method, registry);
  if (!conversion) {
    const bound = countBoundArguments(method, registry.wrapper);
    return bound ? { ...signature, names: signature.names.slice(bound) } : signature;
  }
  // The returned names never include the callback. After `promisify`, drop the wrapper's callback
  // parameter. After `callbackify`, the new callback is already missing from the wrapper's names.
  const converted = conversion === 'promisify' ? withoutCallback(signature) : signature;
  return { ...converted, omitsCallback: true };
}
