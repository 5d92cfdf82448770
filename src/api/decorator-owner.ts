import { isObject } from '../primitives/values.js';
import { methodRecordOf } from '../registry/method-records.js';
import { callsWrapper } from '../registry/patches/detect.js';
import { recordHooked } from '../registry/patches/wrapper-history.js';
import { invalidatePlans, type Registry } from '../registry/registry.js';
import { labelOf } from './locate.js';

/**
 * A standard decorator is not shown its class. The wrapper learns its owner from the first
 * instance, or from a mixin function that finds it earlier.
 */
export function resolveOwnerLater(registry: Registry, context: ClassMethodDecoratorContext): void {
  const { wrapper, method } = registry;
  const key = context.name;
  const propertyOf = (holder: object): PropertyDescriptor | undefined =>
    Object.getOwnPropertyDescriptor(holder, key);

  function setOwner(owner: object): void {
    registry.adopt = undefined;
    registry.owner = owner;
    registry.label = labelOf(owner, owner, key);
    registry.ownDescriptor = { ...propertyOf(owner), value: method };
    invalidatePlans(registry);
    methodRecordOf(owner, key).orders = registry.orders;
    recordHooked(registry);
  }

  registry.adopt = (holder) => {
    // A class's own method is not enumerable, and a copy made by assignment is. But a compiler for
    // old targets assigns methods too: plain functions, to the prototype of a constructor.
    const isCompiled =
      Object.hasOwn(method, 'prototype') && holder.constructor?.prototype === holder;
    if (isCompiled || !propertyOf(holder)!.enumerable) setOwner(holder);
  };

  /** The class that declares the method stands above any copy. A patch may have covered it. */
  function highestHolder(from: unknown): object | undefined {
    if (!isObject(from)) return;
    const higher = highestHolder(Object.getPrototypeOf(from));
    return higher ?? (callsWrapper(propertyOf(from)?.value, wrapper) ? from : undefined);
  }

  context.addInitializer(function () {
    if (!registry.adopt) return;
    const owner = highestHolder(this);
    if (owner) setOwner(owner);
  });
}
