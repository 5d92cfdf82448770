import { setName } from '../../primitives/properties.js';
import type { CollectionConstructor, SingularConstructor } from './types.js';
import { createCollection, createSingular } from './collection.js';

/**
 * Makes the hooks of one operation, with or without `new`.
 * @example
 * const hook = new Singular();
 * hook.before(validate);
 * await hook(save, record);
 */
export const Singular = createSingular as unknown as SingularConstructor;

/**
 * Makes the hooks of several named operations, with or without `new`.
 * @example
 * const hooks = new Collection();
 * hooks.before('save', validate);
 * await hooks('save', save, record);
 */
export const Collection = createCollection as unknown as CollectionConstructor;

/**
 * The two constructors.
 * @example
 * let hook: InstanceType<Hook['Singular']>;
 */
export interface Hook {
  Singular: SingularConstructor;
  Collection: CollectionConstructor;
}

/**
 * Holds both constructors. Called itself, as in old versions, it makes a collection.
 * @example
 * const hook = new Hook.Singular();
 */
export const Hook: CollectionConstructor & Hook = Object.assign(
  setName('Hook', function () {
    return createCollection();
  }) as unknown as CollectionConstructor,
  { Singular, Collection },
);
