// Tests that a generated program with cleared hook sets ends like the same program without those
// sets.
import * as main from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allowWarnings, CANNOT_HIDE_HOOK } from '../support/warnings.js';

const ENTRIES = [main, native];

/** For each owner, those above it. The last has an override, whose `super` is the first. */
const ABOVE = [[], [0], [1, 0], [0], []];
const OVERRIDE = 4;

const owner = fc.constantFrom(0, 0, 0, 1, 2, 2, 3, OVERRIDE);
const set = fc.nat(2);
const add = fc.record({
  verb: fc.constant('add'),
  owner,
  set: fc.option(set, { nil: undefined, freq: 3 }),
  entry: fc.nat(1),
  kind: fc.constantFrom('before', 'after', 'around'),
  options: fc.constantFrom(
    {},
    {},
    { sync: true },
    { sync: true },
    { stage: -1 },
    { style: 'value' },
    { params: ['id', 'force'] },
  ),
});
const operation = fc.oneof(
  { weight: 5, arbitrary: add },
  { weight: 2, arbitrary: fc.record({ verb: fc.constant('clear'), set }) },
  {
    weight: 4,
    arbitrary: fc.record({ verb: fc.constantFrom('remove', 'unhook'), owner, pick: fc.nat() }),
  },
  { weight: 2, arbitrary: fc.record({ verb: fc.constantFrom('patch', 'unpatch', 'call'), owner }) },
);
const program = fc
  .tuple(fc.array(operation, { maxLength: 24, size: 'max' }), fc.shuffledSubarray([0, 1, 2]))
  .map(([operations, sets]) => [...operations, ...sets.map((set) => ({ verb: 'clear', set }))]);

function createWorld() {
  const log = [];
  class Model {
    save(first, second) {
      log.push('save');
      return 'saved';
    }
  }
  class User extends Model {}
  class Post extends Model {
    save(first, second) {
      log.push('override');
      return super.save(first, second);
    }
  }
  const owners = [Model.prototype, User.prototype, new User(), new Model(), Post.prototype];
  const ownAt = (index) => Object.getOwnPropertyDescriptor(owners[index], 'save');
  const originals = owners.map((_, index) => ownAt(index)?.value);
  const sets = [main, native, native].map((entry) => entry.createHookSet());
  const patches = owners.map(() => []);
  const removers = {};
  const results = [];

  const verbs = {
    add({ id, owner, set, entry, kind, options }) {
      const { addHook } = sets[set] ?? ENTRIES[entry];
      const hook = (first) => (log.push(id), kind === 'around' ? first() : undefined);
      removers[id] = addHook(owners[owner], kind, 'save', { ...options, name: id }, hook);
    },
    remove: ({ target }) => removers[target]?.(),
    unhook: ({ owner, target }) => void native.unhook.call(owners[owner], 'save', target),
    clear: ({ set }) => sets[set].clear(),
    call: ({ owner }) => void results.push(owners[owner].save()),
    patch({ id, owner }) {
      const before = ownAt(owner);
      function value(first, second) {
        log.push(id);
        return (before?.value ?? Object.getPrototypeOf(owners[owner]).save).call(this);
      }
      Object.defineProperty(owners[owner], 'save', { value, configurable: true, writable: true });
      patches[owner].push({ before, value });
    },
    unpatch({ owner }) {
      const { before } = patches[owner].pop();
      if (before) Object.defineProperty(owners[owner], 'save', before);
      else delete owners[owner].save;
    },
  };

  async function observe(index) {
    await Promise.all(results);
    log.length = 0;
    const { save } = owners[index];
    const result = owners[index].save();
    const returns = result.constructor;
    const value = await result;
    return {
      calls: [...log, value],
      returns,
      parameters: save.$$hooks?.$$argList ?? ['first', 'second'],
      isOriginal: ownAt(index)?.value === originals[index],
    };
  }

  return {
    perform: (operation) => verbs[operation.verb](operation),
    /** As shimmer does, a patch comes off only while it is on top. */
    canUnpatch: (index) => !!ownAt(index) && patches[index].at(-1)?.value === ownAt(index).value,
    isPatched: (index) => patches[index].length > 0,
    observe,
  };
}

/** Gives each operation a name and its target, and marks the hooks of sets that are cleared later. */
function prepare(operations) {
  const hooks = [];
  return operations.flatMap((given, index) => {
    const operation = { ...given, id: `${given.verb} ${index}` };
    const clears = ({ verb, set }) => verb === 'clear' && set === given.set;
    if (given.verb === 'add') {
      operation.isCleared = operations.slice(index).some(clears);
      // A set that has lost its hook does not keep another from restoring, and its twin has no other.
      if (operation.isCleared || given.set === undefined) hooks.push(operation);
    }
    if (given.pick === undefined) return operation;
    if (!hooks.length) return [];
    const { id, owner } = hooks[given.pick % hooks.length];
    return { ...operation, target: id, hides: given.verb === 'unhook' && owner !== given.owner };
  });
}

async function compare(given, totals) {
  const [world, twin] = [createWorld(), createWorld()];
  const operations = prepare(given).filter((operation) => {
    if (operation.verb === 'unpatch' && !world.canUnpatch(operation.owner)) return false;
    // Under a patch, only a wrapper of the owner's own can hide a hook, and the twin may have none.
    if (operation.hides && world.isPatched(operation.owner)) return false;
    world.perform(operation);
    if (!operation.isCleared) twin.perform(operation);
    return true;
  });

  for (const [index, above] of ABOVE.entries()) {
    const [seen, expected] = [await world.observe(index), await twin.observe(index)];
    const reaching = operations.filter(({ owner }) =>
      [index, ...above, ...(index === OVERRIDE ? [0] : [])].includes(owner),
    );
    const staying = reaching.filter(({ verb, isCleared }) => verb === 'add' && !isCleared);
    // Where a patch cuts the chain, a wrapper has what was declared above when it was made, by whoever.
    const isCut = reaching.some(({ verb, owner }) => verb === 'patch' && owner !== index);
    const hasSeveralWrappers = index === OVERRIDE || reaching.some(({ verb }) => verb === 'patch');
    const mayRelyOn = (option) =>
      staying.length &&
      reaching.some(({ isCleared, options }) => (isCleared || isCut) && options?.[option]);

    // What stays: a style and params that other hooks may rely on, and a wrapper that was covered.
    if (mayRelyOn('style') && (hasSeveralWrappers || seen.returns === String)) {
      totals.styles += seen.returns !== expected.returns;
      expected.returns = seen.returns;
      // Between two wrappers of one call, the style decides whose after hooks come first.
      for (const { calls } of [seen, expected]) calls.sort();
    }
    if (mayRelyOn('params') && (isCut || seen.parameters[0] === 'id')) {
      expected.parameters = seen.parameters;
    }
    if (operations.some(({ verb, owner }) => verb === 'patch' && owner === index)) {
      expected.isOriginal &&= seen.isOriginal;
    }
    expect(seen).toEqual(expected);
    totals.restored += seen.isOriginal && reaching.some(({ isCleared }) => isCleared);
  }
}

test('a program ends as one in which the cleared sets had never been', async () => {
  allowWarnings(CANNOT_HIDE_HOOK);
  const totals = { styles: 0, restored: 0 };
  const property = fc.asyncProperty(program, (operations) => compare(operations, totals));
  await fc.assert(property, { seed: 25, numRuns: 2000 });
  expect(totals.restored).toBeGreaterThan(500);
  expect(totals.styles).toBeGreaterThan(20);
});
