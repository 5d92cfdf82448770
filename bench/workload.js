// The functions of one class, and the same calls by hand. The module is imported once for each
// class, under another query string, so that no two classes share a function or its type feedback.

/** What the hooks have added up. After each call of `save(1, 2)` it has grown by `PER_CALL`. */
export const tally = { sum: 0 };
export const PER_CALL = 1 + 2 + 3 + 3 + 6;

export async function save(a, b) {
  return a + b;
}

export const plain = {
  before: [
    (a) => void (tally.sum += a),
    (a, b) => void (tally.sum += b),
    (a, b) => void (tally.sum += a + b),
  ],
  after: [(result) => void (tally.sum += result), (result) => void (tally.sum += 2 * result)],
};

export const async = {
  before: [
    async (a) => void (tally.sum += a),
    async (a, b) => void (tally.sum += b),
    async (a, b) => void (tally.sum += a + b),
  ],
  after: [
    async (result) => void (tally.sum += result),
    async (result) => void (tally.sum += 2 * result),
  ],
};

export function byHand(hooks) {
  const [first, second, third] = hooks.before;
  const [fourth, fifth] = hooks.after;
  if (hooks === plain) {
    return async function (a, b) {
      first.call(this, a, b);
      second.call(this, a, b);
      third.call(this, a, b);
      const result = await save.call(this, a, b);
      fourth.call(this, result);
      fifth.call(this, result);
      return result;
    };
  }
  return async function (a, b) {
    await first.call(this, a, b);
    await second.call(this, a, b);
    await third.call(this, a, b);
    const result = await save.call(this, a, b);
    await fourth.call(this, result);
    await fifth.call(this, result);
    return result;
  };
}

/** For libraries in which the method itself runs the two phases. */
export function inPhases(runBefore, runAfter, waits) {
  if (!waits) {
    return async function (a, b) {
      runBefore(this, a, b);
      const result = await save.call(this, a, b);
      runAfter(this, result);
      return result;
    };
  }
  return async function (a, b) {
    await runBefore(this, a, b);
    const result = await save.call(this, a, b);
    await runAfter(this, result);
    return result;
  };
}

/** The hooks, written for libraries that pass one object. */
export const withOptions = {
  plain: {
    before: [
      ({ a }) => void (tally.sum += a),
      ({ b }) => void (tally.sum += b),
      ({ a, b }) => void (tally.sum += a + b),
    ],
    after: plain.after,
  },
  async: {
    before: [
      async ({ a }) => void (tally.sum += a),
      async ({ b }) => void (tally.sum += b),
      async ({ a, b }) => void (tally.sum += a + b),
    ],
    after: async.after,
  },
  save: async ({ a, b }) => a + b,
};
