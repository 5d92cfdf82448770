// Random programs: a method, its hooks, and a caller.
import fc from 'fast-check';

const sometimes = (arbitrary, freq = 2) =>
  fc.oneof({ weight: freq, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });

const seconds = fc.integer({ min: 1, max: 4 });

/** How some work ends. In a sync program, all but the method's ends at once. */
const work = fc.record({ takes: sometimes(seconds, 1), fails: sometimes(fc.constant(true), 3) });

export const KINDS = ['before', 'after', 'around', 'outer', 'onError'];

const hook = fc.record({
  kind: fc.constantFrom('before', 'before', 'after', ...KINDS),
  thread: fc.constantFrom('default', 'side'),
  members: fc.array(work, { minLength: 1, maxLength: 2 }),
  undo: sometimes(work, 1),
  timeout: sometimes(seconds),
  once: sometimes(fc.constant(true), 5),
  /** What it does besides. */
  habit: sometimes(fc.constantFrom('listens', 'givesUp', 'edits', 'aborts'), 1),
  assigns: sometimes(fc.constantFrom('value', 'promise', 'rejection')),
  strategy: fc.constantFrom('pass', 'retry', 'recover', 'skip', 'failLate', 'misuse'),
});

export const program = fc.record({
  sync: fc.boolean(),
  shape: fc.constantFrom('value', 'native', 'bluebird', 'withMembers', 'subclass', 'builder'),
  method: work,
  hooks: fc.array(hook, { minLength: 1, maxLength: 6 }),
  abortsAfter: sometimes(seconds),
  use: fc.constantFrom('await', 'member', 'later', 'twice'),
});

/** A hook that does nothing, and its place among the program's. */
export const idleHook = (...kinds) =>
  fc.record({
    kind: fc.constantFrom(...kinds),
    place: fc.nat(6),
    waits: fc.boolean(),
    options: fc.subarray(['abortable', 'once', 'timeout', 'undo', 'sync']),
    receives: fc.constantFrom('argArray', 'argMap', 'context', undefined),
  });
