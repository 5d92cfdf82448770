// A standard decorator is not told which class it decorates, so its registry starts without an
// owner. The owner is filled in when the first instance is constructed. If a function such as
// `addHook` finds the wrapper on the class before that, it supplies the owner instead.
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
    methodRecordOf(owner, key).orders = registry.orders;
    recordHooked(registry);
  }

  site.offerOwner = (holder) => {
    // The wrapper may have been copied to an object that is not its class. A copy that was assigned
    // is enumerable, and a class's own method is not. Code that was compiled for ES5 is the
    // exception, because it assigns plain functions to the prototype of a constructor.
    const isCompiled =
      Object.hasOwn(method, 'prototype') && holder.constructor?.prototype === holder;
    if (isCompiled || !propertyOf(holder)!.enumerable) setOwner(holder);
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
