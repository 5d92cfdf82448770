// Finds the methods that a call such as `Model.before('save', …)` refers to. Throughout this file,
// the parameter `verb` is the user's operation: `'hook'`, `'unhook'` or `'restore'`.
import { CONSTRUCTOR_MESSAGE, isConstructor } from '../primitives/constructors.js';
import { classNameOf, labelOf } from '../primitives/labels.js';
import { findProperty, tryGet } from '../primitives/properties.js';
import { describeValue, refuse } from '../primitives/refuse.js';
import { SHARED_KEY } from '../primitives/shared-state.js';
import { getOrCreate, isFunction, isKey, isObject, type Key } from '../primitives/values.js';
import { ownRegistryAt, registryOf } from '../registry/chain.js';
import { isInherited } from '../registry/site.js';
import { findDataPropertyMethod, findMethod, type FoundMethod } from '../wrapper/find-method.js';
import { UNHOOKABLE_PROXY_MESSAGE, type LocatedMethod } from '../wrapper/install.js';
import { checkNotWebStorage, checkReplaceable } from './check-owner.js';
import { isPattern, keysMatching } from './patterns.js';

/** Checks that the method can be replaced, and adds its label and the owner's registry, if any. */
function toLocatedMethod(
  verb: string,
  target: object,
  key: Key,
  found: FoundMethod,
): LocatedMethod {
  const { owner, holder, method, ownDescriptor, visibleDescriptor, providedBy } = found;
  const label = labelOf(target, owner, key);
  const request = `${verb} ${label}`;
  // Refuse an RPC proxy before anything reads the method's source, because `toString` would make a
  // remote call. Such a proxy returns a function for every key, even for our private `SHARED_KEY`.
  if (providedBy && isFunction(tryGet(method, SHARED_KEY))) {
    refuse(request, UNHOOKABLE_PROXY_MESSAGE);
  }
  if (verb === 'hook') {
    if (isConstructor(method, key)) refuse(request, CONSTRUCTOR_MESSAGE);
    checkNotWebStorage(request, owner);
  }
  checkReplaceable(request, target, found, key);

  // If the method is a standard decorator's wrapper that has no owner yet, propose the holder as
  // its owner. See `decorator-owner.ts`.
  registryOf(method)?.site.offerOwner?.(holder);
  const registry = isInherited(found) ? undefined : ownRegistryAt(method, owner, key);
  const site = { owner, key, label, method, ownDescriptor, providedBy };
  return { site, holder, visibleDescriptor, registry };
}

function locateName(verb: string, target: object, key: unknown, onProto: unknown): LocatedMethod {
  const owner = isFunction(target) ? target.prototype : target;
  const refuseName: (cause: string) => never = (cause) =>
    refuse(`${verb} ${labelOf(target, owner, key)}`, cause);
  if (!isKey(key)) refuseName('name the method by a string or a symbol');
  if (key === 'constructor' || key === '__proto__') refuseName('that name is reserved');

  const found = findMethod(target, key, onProto);
  if (found) return toLocatedMethod(verb, target, key, found);

  // There is no such method. Look at the property only to choose the error message.
  const descriptor = (findProperty(owner, key) ?? findProperty(target, key))?.descriptor;
  if (descriptor && 'get' in descriptor) refuseName('it is an accessor, not a method');
  refuseName(
    `${classNameOf(target)} has no such method. A class field can only be hooked on an instance`,
  );
}

function locatePattern(
  verb: string,
  target: object,
  pattern: RegExp,
  onProto: unknown,
): LocatedMethod[] {
  // For a class, search both the static methods and the prototype. `onProto` skips the former.
  const owners = [target];
  if (isFunction(target)) {
    if (onProto) owners.pop();
    if (isObject(target.prototype)) owners.push(target.prototype);
  }
  const located = owners.flatMap((owner) =>
    keysMatching(owner, pattern).map((key) =>
      toLocatedMethod(verb, target, key, findDataPropertyMethod(owner, key)!),
    ),
  );
  if (!located.length) {
    refuse(`${verb} ${pattern}`, `${classNameOf(target)} has no method that matches it`);
  }
  return located;
}

/** Removes duplicates, since a name and a pattern can match the same method. */
function distinct(located: LocatedMethod[]): LocatedMethod[] {
  const keysByOwner = new Map<object, Set<Key>>();
  return located.filter(({ site: { owner, key } }) => {
    const keys = getOrCreate(keysByOwner, owner, () => new Set());
    const isNew = !keys.has(key);
    keys.add(key);
    return isNew;
  });
}

/**
 * Finds the methods that a name, a pattern or an array of them selects. Throws if a method is
 * missing or cannot be replaced. `onProto` is the hook option that skips a class's static methods.
 */
export function locate(
  verb: string,
  target: unknown,
  methods: unknown,
  onProto?: unknown,
): LocatedMethod[] {
  function locateOne(nameOrPattern: unknown): LocatedMethod[] {
    if (!isObject(target)) {
      refuse(
        `${verb} ${describeValue(nameOrPattern)}`,
        'there is no target. Call this on a class or an object',
      );
    }
    if (isPattern(nameOrPattern)) return locatePattern(verb, target, nameOrPattern, onProto);
    return [locateName(verb, target, nameOrPattern, onProto)];
  }
  const isList = Array.isArray(methods) && methods.length;
  return isList ? distinct([...methods].flatMap(locateOne)) : locateOne(methods);
}
