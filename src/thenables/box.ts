// A promise cannot be fulfilled with a thenable, but a callback can be given one: a query that has
// not run, say. Such a result travels in a box.
import { isThenable } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';

const Box = share(
  'box',
  class Box {
    constructor(readonly value: unknown) {}
  },
);

export const box = (value: unknown): unknown => (isThenable(value) ? new Box(value) : value);

export const unbox = (value: unknown): unknown => (value instanceof Box ? value.value : value);
