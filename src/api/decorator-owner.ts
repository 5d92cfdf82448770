// A standard decorator is not told which class it decorates, so its registry starts without an
// owner. The decorator's initializer fills in the owner when the first instance is constructed or,
// for a static method, when the class is defined. If `locate` finds the wrapper on the class before
// then, it supplies the owner through `site.offerOwner`.
import { isObject } from '../primitives/values.js';
import { methodRecordOf } from '../registry/method-records.js';
import { callsWrapper } from '../registry/patches/detect.js';
import { recordHooked } from '../registry/patches/wrapper-history.js';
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
    recordHooked(registry);
  }

  site.offerOwner = (holder) => {
    // Accept the holder only if it seems to be the decorated class or its prototype, and not an
    // object to which the wrapper was copied. An assigned copy is enumerable, and a class's method
    // is not. A class that was compiled for ES5 is the exception: its methods are plain functions
    // that are assigned to the prototype, so they are enumerable too.
    const isEs5Class =
      Object.hasOwn(method, 'prototype') && holder.constructor?.prototype === holder;
    if (isEs5Class || !propertyOf(holder)!.enumerable) setOwner(holder);
  };

  /**
   * Returns the topmost object on the prototype chain that has the wrapper, or a patch of it. That
   * object is the decorated class or its prototype. Any lower object has only a copy.
   */
  function highestHolder(from: unknown): object | undefined {
    if (!isObject(from)) return;
    const higher = highestHolder(Object.getPrototypeOf(from));
    return higher ?? (callsWrapper(propertyOf(from)?.value, wrapper) ? from : undefined);
  }

  context.addInitializer(function () {
    if (site.owner) return;
    const owner = highestHolder(this);
    if (owner) setOwner(owner);
  });
}
