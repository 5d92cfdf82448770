// A standard decorator is not told which class it decorates, so its registry starts without an
// owner. This file sets the owner at the first of two events:
//
// - The decorator's initializer runs. For an instance method, it runs when an instance is
//   constructed. For a static method, it runs when the class is defined.
// - `locate` finds the wrapper, as in `Model.before('save', fn)`, and calls `site.offerOwner`.
import { isObject } from '../primitives/values.js';
import { methodRecordOf } from '../registry/method-records.js';
import { callsWrapper } from '../registry/patches/detect.js';
import { recordAsLatest } from '../registry/patches/wrapper-history.js';
import { invalidatePlans, type Registry } from '../registry/registry.js';
import { labelOf } from './labels.js';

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
    // Store the registry's order allocator where subclasses look for it, so that their hooks are
    // numbered after the decorators' hooks.
    methodRecordOf(owner, key).orders = registry.orders;
    recordAsLatest(registry);
  }

  site.offerOwner = (holder) => {
    // Reject a holder to which the user has only copied the wrapper. An assigned copy is
    // enumerable, whereas a class's method is not. A class that was compiled for ES5 has enumerable
    // methods too, so accept its prototype. Its methods are plain functions, which have a
    // `prototype` property.
    const isEs5Class =
      Object.hasOwn(method, 'prototype') && holder.constructor?.prototype === holder;
    if (isEs5Class || !propertyOf(holder)!.enumerable) setOwner(holder);
  };

  /**
   * Returns the last object on the prototype chain of `from` that has the wrapper, or a patch of
   * the wrapper. That object is the decorated class or its prototype. A subclass or an instance
   * that also has the wrapper has only a copy.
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
