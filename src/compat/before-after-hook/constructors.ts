import { setName } from '../../primitives/properties.js';
import type { CollectionConstructor, SingularConstructor } from './types.js';
import { createCollection, createSingular } from './collection.js';

/**
 * Creates the hooks for a single operation. It can be called with or without `new`.
 * @example
 * const hook = new Singular();
 * hook.before(validate);
 * await hook(save, record);
 */
export const Singular = createSingular as unknown as SingularConstructor;

/**
 * Creates the hooks for several named operations. It can be called with or without `new`.
 * @example
 * const hooks = new Collection();
 * hooks.before('save', validate);
 * await hooks('save', save, record);
 */
export const Collection = createCollection as unknown as CollectionConstructor;

/**
 * The type of an object that holds the `Singular` and `Collection` constructors.
 * @example
 * let hook: InstanceType<Hook['Singular']>;
 */
export interface Hook {
  Singular: SingularConstructor;
  Collection: CollectionConstructor;
}

/**
 * Holds the `Singular` and `Collection` constructors. Calling `Hook` itself creates a collection,
 * as in old versions of before-after-hook.
 * @example
 * const hook = new Hook.Singular();
 */
export const Hook: CollectionConstructor & Hook = Object.assign(
  setName('Hook', function () {
    return createCollection();
  }) as unknown as CollectionConstructor,
  { Singular, Collection },
);
