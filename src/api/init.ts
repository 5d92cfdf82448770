// Implements `init` and `withHooks`, which attach the mixin functions.
import { warnOnce } from '../plan/warnings.js';
import { labelOf } from '../primitives/labels.js';
import { findProperty, setName, tryOr, WRITABLE_DESCRIPTOR } from '../primitives/properties.js';
import { refuse } from '../primitives/refuse.js';
import { ignore, isFunction, isObject, type Fn } from '../primitives/values.js';
import { checkNotWebStorage, whyReadOnly } from './check-owner.js';

/** The mixin functions of one entry point, by name. */
export type MixinFunctions = Record<string, Fn>;

/**
 * Whether the target has or inherits an accessor, or a value other than a function or undefined.
 */
function holdsUserData(target: object, name: string): boolean {
  const { get, set, value } = findProperty(target, name)?.descriptor ?? {};
  return !!(get ?? set) || (value !== undefined && !isFunction(value));
}

/** Warns if attaching the mixin functions with these names would overwrite or hide data. */
function warnIfOverwritingData(target: object, names: string[]): void {
  const key = names.find((name) => holdsUserData(target, name));
  if (!key) return;
  const site = { owner: target, key, label: labelOf(target, target, key), method: ignore };
  warnOnce({ site }, 'init', 'is data, but a mixin function replaces it. Use addHook instead.');
}

/**
 * Attaches the mixin functions to a class or an object. `before` and `after` are always attached.
 * The others, such as `around` and `unhook`, are attached only if the target has no property of
 * that name.
 */
export function attachMixins(mixins: MixinFunctions, target: unknown): unknown {
  const request = 'attach the mixin functions';
  if (!isObject(target)) refuse(request, 'the target must be a class or an object');
  checkNotWebStorage(request, target);
  const names = Object.keys(mixins).filter(
    (name) => name === 'before' || name === 'after' || !(name in target),
  );
  const canDefine = (name: string): boolean =>
    Object.getOwnPropertyDescriptor(target, name)?.configurable ?? Object.isExtensible(target);
  if (!names.every(canDefine)) refuse(request, whyReadOnly(target));
  warnIfOverwritingData(target, names);
  for (const name of names) {
    Object.defineProperty(target, name, {
      ...WRITABLE_DESCRIPTOR,
      enumerable: false,
      value: mixins[name],
    });
  }
  return target;
}

/** Creates a class that has the mixin functions, both as static and as instance methods. */
export function withHooks(mixins: MixinFunctions, Base?: new () => object): unknown {
  // `extends` throws if `Base` is not a constructor. The subclass takes the name of `Base`, which
  // then appears in messages and in `console.log`.
  const Class = tryOr(() =>
    Base === undefined ? class {} : setName(Base.name, class extends Base {}),
  );
  if (!Class) refuse('call withHooks', 'the base must be a class');
  attachMixins(mixins, Class.prototype);
  return attachMixins(mixins, Class);
}
