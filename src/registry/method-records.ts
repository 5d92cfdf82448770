import { share } from '../primitives/shared-state.js';
import { entryOf, type Key } from '../primitives/values.js';
import { Rank } from './order-allocator.js';
import type { EarlierRegistries } from './patches/earlier-registries.js';
import type { Registry } from './registry.js';

/** What is remembered about one method of one object, whether or not it holds a wrapper now. */
export interface Notes {
  rank: Rank;
  /** Whether a wrapper was installed here and not yet restored. */
  isWrapped: boolean;
  /** The registry that was last hooked here, and those before it. `places.ts` keeps these three. */
  latest: Registry | undefined;
  earlier: EarlierRegistries | undefined;
  /** The newest registry for this method that does not wrap a mock. A hook over a Jest mock takes its style from it. */
  latestNotOverMock: Registry | undefined;
  /** What the console was warned of. */
  warnings: Set<string> | undefined;
}

// A base constructor that returns its argument lets a subclass put a private field on any object.
// That is as invisible as a WeakMap entry, but its memory goes with the object, where a WeakMap's
// table stays at the size to which a crowd of instances once grew it.
const Host = function (object: object): object {
  return object;
} as unknown as new (object: object) => object;

const Notebook = share(
  'notebook',
  class Notebook extends Host {
    #notes = new Map<Key, Notes>();

    static of(object: object): Map<Key, Notes> {
      try {
        return (#notes in object ? object : new Notebook(object)).#notes;
      } catch {
        // The engine refuses new private fields on a sealed object.
        return new Map();
      }
    }
  },
);

export const notesOn = (owner: object, key: Key): Notes =>
  entryOf(Notebook.of(owner), key, () => {
    // A parent that is not hooked yet gets its notes too, to hear of the orders taken below it.
    const parent: object | null = Object.getPrototypeOf(owner);
    const rank = new Rank(parent && key in parent ? notesOn(parent, key).rank : undefined);
    return {
      rank,
      isWrapped: false,
      latest: undefined,
      earlier: undefined,
      latestNotOverMock: undefined,
      warnings: undefined,
    };
  });
