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
 * Whether `util.callbackify` was used to make `copy` from `wrapper`, judging by the suffix that it
 * adds to a function's name. The copy's prototype is checked too, because `util.deprecate` may have
 * been applied afterwards. `deprecate` returns a function that has a different name, and whose
 * prototype is the deprecated function.
 */
const isCallbackified = (copy: Fn, wrapper: Fn): boolean =>
  !hasCallbackifiedName(wrapper) &&
  (hasCallbackifiedName(copy) || hasCallbackifiedName(Object.getPrototypeOf(copy)));

/**
 * If `method` is `wrapper.bind(…)`, returns how many arguments are bound, and otherwise 0.
 *
 * Although `bind` copies no properties, a bound function can have a registry attached. A subclass's
 * wrapper has its parent's wrapper as its prototype, and so does the result of binding it. The
 * bound function therefore inherits the property that holds the parent's registry.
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
  // The mark points to the function that `promisify` returned. If that function is itself
  // callbackified, `callbackify` was applied first.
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
  // `promisify` removes the wrapper's callback parameter. `callbackify` adds a callback that the
  // wrapper's signature does not list. Either way, the resulting names include no callback.
  const converted = conversion === 'promisify' ? withoutCallback(signature) : signature;
  return { ...converted, omitsCallback: true };
}
