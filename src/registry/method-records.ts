import { share } from '../primitives/shared-state.js';
import { getOrCreate, type Key } from '../primitives/values.js';
import { OrderAllocator } from './order-allocator.js';
import type { EarlierRegistries } from './patches/earlier-registries.js';
import type { Registry } from './registry.js';

/** What is remembered about one method of one object, whether or not it holds a wrapper now. */
export interface MethodRecord {
  orders: OrderAllocator;
  /** Whether a wrapper was installed here and not yet restored. */
  isWrapped: boolean;
  /** The registry that was last hooked here, and those before it. `places.ts` keeps these three. */
  latest: Registry | undefined;
  earlier: EarlierRegistries | undefined;
  /** The newest registry for this method that does not wrap a mock. A hook over a Jest mock takes its style from it. */
  latestUnmocked: Registry | undefined;
  /** What the console was warned of. */
  warnings: Set<string> | undefined;
}

// A base constructor that returns its argument lets a subclass put a private field on any object.
// That is as invisible as a WeakMap entry, but its memory goes with the object, where a WeakMap's
// table stays at the size to which a crowd of instances once grew it.
const ReturnsArgument = function (object: object): object {
  return object;
} as unknown as new (object: object) => object;

const RecordStore = share(
  'notebook',
  class RecordStore extends ReturnsArgument {
    #records = new Map<Key, MethodRecord>();

    static of(object: object): Map<Key, MethodRecord> {
      try {
        return (#records in object ? object : new RecordStore(object)).#records;
      } catch {
        // The engine refuses new private fields on a sealed object.
        return new Map();
      }
    }
  },
);

export const methodRecordOf = (owner: object, key: Key): MethodRecord =>
  getOrCreate(RecordStore.of(owner), key, () => {
    // A parent that is not hooked yet gets its notes too, to hear of the orders taken below it.
    const parent: object | null = Object.getPrototypeOf(owner);
    const orders = new OrderAllocator(
      parent && key in parent ? methodRecordOf(parent, key).orders : undefined,
    );
    return {
      orders,
      isWrapped: false,
      latest: undefined,
      earlier: undefined,
      latestUnmocked: undefined,
      warnings: undefined,
    };
  });
