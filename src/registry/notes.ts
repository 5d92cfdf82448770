import { share } from '../primitives/realm.js';
import { entryOf } from '../primitives/values.js';
import type { Key, Site } from './registry.js';

/** What is remembered about one method of one object, whether or not it holds a wrapper now. */
export interface Notes {
  /** The highest automatic order that was given out below this object. */
  orderBelow: number;
  /** Whether a wrapper was installed here and not yet restored. */
  wrapped?: boolean;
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
        // There is no owner yet, or the engine refuses new private fields on a sealed object.
        return new Map();
      }
    }
  },
);

export const notesOn = ({ owner, key }: Pick<Site, 'owner' | 'key'>): Notes =>
  entryOf(Notebook.of(owner!), key!, { orderBelow: 0 });
