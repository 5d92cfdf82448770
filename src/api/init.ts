import { WRITABLE_DESCRIPTOR } from '../primitives/properties.js';
import { refuse } from '../primitives/refuse.js';
import { isObject, type Hash } from '../primitives/values.js';
import { checkNotWebStorage, whyReadOnly } from './check-owner.js';

/**
 * Implements `init`, which attaches the mixin functions to a class or an object. `before` and
 * `after` are always attached. The others, such as `around` and `unhook`, are attached only if the
 * target has no property of that name.
 */
export function attachMixins(mixins: Hash, target: unknown): unknown {
  const request = 'attach the mixin functions';
  if (!isObject(target)) refuse(request, 'the target must be a class or an object');
  checkNotWebStorage(request, target);
  const names = Object.keys(mixins).filter(
    (name) => name === 'before' || name === 'after' || !(name in target),
  );
  const canDefine = (name: string): boolean =>
    Object.getOwnPropertyDescriptor(target, name)?.configurable ?? Object.isExtensible(target);
  if (!names.every(canDefine)) refuse(request, whyReadOnly(target));
  for (const name of names) {
    Object.defineProperty(target, name, {
      ...WRITABLE_DESCRIPTOR,
      enumerable: false,
      value: mixins[name],
    });
  }
  return target;
}
