// Generates the programs that the library and the reference model both run.
import fc from 'fast-check';

const weighted = (weights) =>
  fc.constantFrom(
    ...Object.entries(weights).flatMap(([value, weight]) => Array(weight).fill(value)),
  );
const sometimes = (arbitrary, oneIn) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, arbitrary);

/** How a hook, an undo or a method ends: at once, or when the scheduler says. */
const ending = weighted({ return: 8, resolve: 10, throw: 1, reject: 2 });
const index = fc.nat(11);
const order = sometimes(fc.constantFrom(-1, 1, 1.5, 2, 3, 4), 4);

/** The method that is meant. The pattern matches both. */
const method = weighted({ save: 7, send: 1, pattern: 2 });
const flag = (oneIn) => sometimes(fc.constant(true), oneIn);

const plainHook = fc.record({
  kind: weighted({ before: 3, after: 2 }),
  order,
  endings: fc.tuple(ending),
});

const anyHook = fc.record({
  kind: weighted({ before: 5, after: 3, around: 2, outer: 2, onError: 1 }),
  stage: sometimes(fc.constantFrom(-1, 0, 0.5), 4),
  context: flag(3),
  order,
  thread: fc.constantFrom(undefined, undefined, 'a', 'b'),
  endings: fc.oneof(fc.tuple(ending), fc.array(ending, { minLength: 1, maxLength: 3 })),
  strategy: weighted({ pass: 3, retry: 2, recover: 1, skip: 1, drop: 1, fail: 1, failLate: 1 }),
  undo: sometimes(ending, 2),
  timeout: flag(6),
  once: flag(8),
});

/** For `callWith`. `skip` has indexes into the names of the hooks that the call would run. */
const options = sometimes(
  fc.record({
    skip: fc.array(index, { maxLength: 2 }),
    state: sometimes(fc.constant(100), 2),
    aborts: flag(3),
  }),
  3,
);

const operation = (hook) =>
  fc.oneof(
    { weight: 10, arbitrary: fc.record({ verb: fc.constant('add'), owner: index, method, hook }) },
    {
      weight: 5,
      arbitrary: fc.record({ verb: fc.constant('call'), owner: index, method, ending, options }),
    },
    {
      weight: 3,
      arbitrary: fc.record({
        verb: weighted({ remove: 2, unhook: 2, unhookMember: 1, restore: 1 }),
        owner: index,
        method,
        target: index,
      }),
    },
  );

/** A class tree, and what is done to it. Indexes are taken modulo what exists at the time. */
export const programs = fc.record({
  classes: fc.array(fc.record({ parent: index, overrides: flag(6) }), {
    maxLength: 4,
  }),
  operations: fc.oneof(
    ...[plainHook, anyHook, anyHook, anyHook].map((hook) =>
      fc.array(operation(hook), { maxLength: 24, size: 'max' }),
    ),
  ),
});
