// A standard decorator is not told which class it decorates, so its registry starts without an
// owner. This file sets the owner as soon as either of these happens:
//
// - The decorator's initializer runs. For an instance method, it runs when an instance is
//   constructed. For a static method, it runs when the class is defined.
// - `locate` finds the wrapper, as in `Model.before('save', fn)`, and calls `site.offerOwner`.
import { labelOf } from '../primitives/labels.js';
import { isObject } from '../primitives/values.js';
import { methodRecordOf } from '../registry/method-records.js';
import { callsWrapper } from '../registry/patches/detect.js';
import { recordAsLatest } from '../registry/patches/wrapper-history.js';
import { invalidatePlans, type Registry } from '../registry/registry.js';

export function resolveOwnerLater(registry: Registry, context: ClassMethodDecoratorContext): void {
  const { wrapper, site } = registry;
  const { method } = site;
  const key = context.name;
  const propertyOf = (holder: object): PropertyDescriptor | undefined =>
    Object.getOwnPropertyDescriptor(holder, key);

  function setOwner(owner: object): void {
    site.offerOwner = undefined;
    site.owner = owner;
    site.label = labelOf(owner, owner, key);
    site.ownDescriptor = { ...propertyOf(owner), value: method };
    invalidatePlans(registry);
    // Let subclasses see the order numbers that the decorators' hooks have taken, so that their own
    // hooks get higher numbers.
    methodRecordOf(owner, key).orders = registry.orders;
    recordAsLatest(registry);
  }

  site.offerOwner = (holder) => {
    // In a class that was compiled for ES5, each method is a plain function with a `prototype`.
    const isEs5Class =
      Object.hasOwn(method, 'prototype') && holder.constructor?.prototype === holder;
    // In any other class, methods are not enumerable. An enumerable property is therefore a copy,
    // as in `other.save = Model.prototype.save`, and its holder is not the owner.
    if (isEs5Class || !propertyOf(holder)!.enumerable) setOwner(holder);
  };

  /**
   * Returns the last object on the prototype chain of `from` that has the wrapper, or a patch of
   * the wrapper. That object is the decorated class or its prototype. Any nearer object can only
   * have a copy of the wrapper.
   */
  function farthestHolder(from: unknown): object | undefined {
    if (!isObject(from)) return;
    const farther = farthestHolder(Object.getPrototypeOf(from));
    return farther ?? (callsWrapper(propertyOf(from)?.value, wrapper) ? from : undefined);
  }

  context.addInitializer(function () {
    if (site.owner) return;
    const owner = farthestHolder(this);
    if (owner) setOwner(owner);
  });
}
