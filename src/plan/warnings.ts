import { isPlainObject } from '../primitives/properties.js';
import { share } from '../primitives/shared-state.js';
import { isFunction, sourceOf } from '../primitives/values.js';
import { methodRecordOf } from '../registry/method-records.js';
import type { Registry } from '../registry/registry.js';
import type { MethodSite } from '../registry/site.js';
import type { MethodStyle } from '../types/options.js';
import { orAnonymous } from './labels.js';

/**
 * Returns the class or prototype under which the owner's warnings are recorded, so that all
 * instances of a class share one warning. Returns undefined for a plain object, which has no class.
 */
function classOf(owner: object): object | undefined {
  if (isFunction(owner) || Object.hasOwn(owner, 'constructor')) return owner;
  return isPlainObject(owner) ? undefined : Object.getPrototypeOf(owner);
}

/**
 * The warnings that were printed for methods without a class. Each is identified by its message and
 * the method's source text. That way, a factory function causes only one warning, although it
 * creates a new object and a new method each time.
 */
const warningsWithoutClass = share('warnings', new Set<string>());

/**
 * Prints a warning once for each class, method and topic. The message is the method's label
 * followed by `text`.
 */
export function warnOnce(
  { site, wrapper }: { site: MethodSite; wrapper?: object },
  topic: string,
  text: string,
): void {
  const { owner, key, label, method } = site;
  const message = `bluebird-hooks: ${orAnonymous(label)} ${text}`;
  // Printed warnings are normally recorded for the owner's class. Two kinds of site have no owner.
  // A standard decorator does not know its class yet, so its warnings are recorded for the wrapper.
  // A site from `hookify` has no key either, and uses `warningsWithoutClass`.
  const recordHolder = owner ? classOf(owner) : key && wrapper;
  const warnings = recordHolder
    ? (methodRecordOf(recordHolder, key!).warnings ??= new Set())
    : warningsWithoutClass;
  const id = recordHolder ? topic : message + sourceOf(method);
  if (warnings.has(id)) return;
  warnings.add(id);
  console.warn(message);
}

/**
 * Warns that a hook makes the method return a promise, which its callers probably do not expect.
 * `reason` is the evidence, such as `'returns a boolean'`, and `style` is the style to suggest.
 */
export function warnOfUnwantedPromise(
  registry: Registry,
  reason: string,
  style: MethodStyle,
): void {
  warnOnce(
    registry,
    'style',
    `${reason}, but a hook makes it return a promise. Give the hook style: '${style}', or style: 'promise' if that is meant.`,
  );
}
