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
 * The warnings that were printed for methods without a class. Each entry is the message followed by
 * the method's source text. All objects from one factory function therefore share one warning,
 * although each object has its own copy of the method.
 */
const warningsWithoutClass = share('warnings', new Set<string>());

/**
 * Prints a warning once for each class, method and topic. The message is the method's label
 * followed by `text`.
 */
export function warnOnce(
  { site, wrapper }: { site: Omit<MethodSite, 'ownDescriptor'>; wrapper?: object },
  topic: string,
  text: string,
): void {
  const { owner, key, label, method } = site;
  const message = `bluebird-hooks: ${orAnonymous(label)} ${text}`;
  // Choose the object that remembers which warnings were printed:
  //
  //   - For a method of a class or an instance, it is the class or prototype.
  //   - For a standard decorator, which has a key but no owner yet, it is the wrapper.
  //   - For a plain object or `hookify`, there is none, so `warningsWithoutClass` is used.
  const rememberedOn = owner ? classOf(owner) : key && wrapper;
  const warnings = rememberedOn
    ? (methodRecordOf(rememberedOn, key!).warnings ??= new Set())
    : warningsWithoutClass;
  const id = rememberedOn ? topic : message + sourceOf(method);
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
