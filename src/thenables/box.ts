// A promise cannot be fulfilled with a thenable, because it would wait for the thenable instead.
// But a method can pass a thenable to its callback, such as a query that has not run yet. Such a
// result is wrapped in a box while it passes through the engine's promises.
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
