// Stores the facts about a method that must survive when its wrapper, and so its registry, is
// replaced or removed. They are kept on the owner itself, in one record for each method.
import { share } from '../primitives/shared-state.js';
import { getOrCreate, type Key } from '../primitives/values.js';
import { createOrderAllocator, type OrderAllocator } from './order-allocator.js';
import type { WrapperHistory } from './patches/wrapper-history.js';

/** What is remembered about one method of one object, whether or not it is hooked now. */
export interface MethodRecord {
  /** Hands out the order numbers of hooks that have no `order` option. */
  orders: OrderAllocator;
  /** The wrappers that were installed here. Only `patches/wrapper-history.ts` uses this field. */
  history?: WrapperHistory;
  /**
   * The kinds of warning that have been printed, such as `'style'`, so that none is repeated. Only
   * `plan/warnings.ts` uses this field.
   */
  warnings?: Set<string>;
}

// If a base constructor returns an object, the subclass adds its private fields to that object. So
// `new RecordStore(owner)` adds `#records` to the owner, where the application cannot see it. A
// WeakMap would hide the records too, but V8 does not shrink a WeakMap's table after many hooked
// instances have been collected.
const ReturnsArgument = function (object: object): object {
  return object;
} as unknown as new (object: object) => object;

const RecordStore = share(
  'records',
  class RecordStore extends ReturnsArgument {
    #records = new Map<Key, MethodRecord>();

    static of(object: object): Map<Key, MethodRecord> {
      try {
        return (#records in object ? object : new RecordStore(object)).#records;
      } catch {
        // A JavaScript engine may refuse to add a private field to a sealed object. Such an object
        // gets a new, empty map each time, so nothing is remembered about it.
        return new Map();
      }
    }
  },
);

/** Returns the record of `owner[key]`, and creates the record if necessary. */
export const methodRecordOf = (owner: object, key: Key): MethodRecord =>
  getOrCreate(RecordStore.of(owner), key, () => {
    // Create a record for the owner's prototype too. The prototype may be hooked later, and must
    // then know which order numbers its subclasses and instances have taken.
    const parent: object | null = Object.getPrototypeOf(owner);
    const parentOrders = parent && key in parent ? methodRecordOf(parent, key).orders : undefined;
    return { orders: createOrderAllocator(parentOrders) };
  });
