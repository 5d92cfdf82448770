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

export function byHandOnBluebird(hooks, Bluebird) {
  const [first, second, third] = hooks.before;
  const [fourth, fifth] = hooks.after;
  if (hooks === plain) {
    return function (a, b) {
      return Bluebird.try(() => {
        first.call(this, a, b);
        second.call(this, a, b);
        third.call(this, a, b);
        return save.call(this, a, b);
      }).then((result) => {
        fourth.call(this, result);
        fifth.call(this, result);
        return result;
      });
    };
  }
  return function (a, b) {
    return Bluebird.try(() => first.call(this, a, b))
      .then(() => second.call(this, a, b))
      .then(() => third.call(this, a, b))
      .then(() => save.call(this, a, b))
      .tap((result) => fourth.call(this, result))
      .tap((result) => fifth.call(this, result));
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

/** The hooks, written for `context: true`. */
export const withContext = {
  plain: {
    before: [
      (call) => void (tally.sum += call.args[0]),
      (call) => void (tally.sum += call.args[1]),
      (call) => void (tally.sum += call.args[0] + call.args[1]),
    ],
    after: [
      (call) => void (tally.sum += call.result),
      (call) => void (tally.sum += 2 * call.result),
    ],
  },
  async: {
    before: [
      async (call) => void (tally.sum += call.args[0]),
      async (call) => void (tally.sum += call.args[1]),
      async (call) => void (tally.sum += call.args[0] + call.args[1]),
    ],
    after: [
      async (call) => void (tally.sum += call.result),
      async (call) => void (tally.sum += 2 * call.result),
    ],
  },
};

export const saveSync = (a, b) => a + b;

export const around = { plain: (next) => next(), async: async (next) => await next() };

/** An undo, an onError hook or a skipped hook. If it ran, the sum would be wrong. */
export const never = () => void (tally.sum += 1000);

// The features by hand. Plain hooks cannot overlap, so for them groups and threads are `byHand`.

export function groupsByHand(hooks) {
  if (hooks === plain) return byHand(hooks);
  const [first, second, third] = hooks.before;
  const [fourth, fifth] = hooks.after;
  return async function (a, b) {
    await Promise.all([first.call(this, a, b), second.call(this, a, b), third.call(this, a, b)]);
    const result = await save.call(this, a, b);
    await Promise.all([fourth.call(this, result), fifth.call(this, result)]);
    return result;
  };
}

export function threadsByHand(hooks) {
  if (hooks === plain) return byHand(hooks);
  const [first, second, third] = hooks.before;
  const [fourth, fifth] = hooks.after;
  async function firstThread(doc, a, b) {
    await first.call(doc, a, b);
    await second.call(doc, a, b);
  }
  return async function (a, b) {
    await Promise.all([firstThread(this, a, b), third.call(this, a, b)]);
    const result = await save.call(this, a, b);
    await Promise.all([fourth.call(this, result), fifth.call(this, result)]);
    return result;
  };
}

export function aroundByHand(hooks) {
  const [first, second, third] = hooks.before;
  const [fourth, fifth] = hooks.after;
  if (hooks === plain) {
    return async function (a, b) {
      first.call(this, a, b);
      second.call(this, a, b);
      third.call(this, a, b);
      const result = await around.plain.call(this, () => save.call(this, a, b), a, b);
      fourth.call(this, result);
      fifth.call(this, result);
      return result;
    };
  }
  return async function (a, b) {
    await first.call(this, a, b);
    await second.call(this, a, b);
    await third.call(this, a, b);
    const result = await around.async.call(this, () => save.call(this, a, b), a, b);
    await fourth.call(this, result);
    await fifth.call(this, result);
    return result;
  };
}

export function undoByHand(hooks) {
  const [first, second, third] = hooks.before;
  const [fourth, fifth] = hooks.after;
  function recover(doc, error, toUndo) {
    for (let count = 0; count < toUndo; count++) never.call(doc, error);
    never.call(doc, error);
    return error;
  }
  if (hooks === plain) {
    return async function (a, b) {
      let toUndo = 0;
      try {
        first.call(this, a, b);
        toUndo = 1;
        second.call(this, a, b);
        toUndo = 2;
        third.call(this, a, b);
        toUndo = 3;
        const result = await save.call(this, a, b);
        toUndo = 0;
        fourth.call(this, result);
        fifth.call(this, result);
        return result;
      } catch (error) {
        throw recover(this, error, toUndo);
      }
    };
  }
  return async function (a, b) {
    let toUndo = 0;
    try {
      await first.call(this, a, b);
      toUndo = 1;
      await second.call(this, a, b);
      toUndo = 2;
      await third.call(this, a, b);
      toUndo = 3;
      const result = await save.call(this, a, b);
      toUndo = 0;
      await fourth.call(this, result);
      await fifth.call(this, result);
      return result;
    } catch (error) {
      throw recover(this, error, toUndo);
    }
  };
}

// The styles.

const settled = Promise.resolve();

/** It calls back later, as a promise would settle. One that calls back at once costs less. */
export function saveWithCallback(a, b, done) {
  settled.then(() => done(null, a + b));
}

export const VALUES = 1000;

export async function* saveInSteps(a, b) {
  for (let count = 0; count < VALUES; count++) yield a + b;
  return a + b;
}

/** Takes all the values of a call, and gives their mean. */
export async function meanOf(values) {
  let sum = 0;
  for await (const value of values) sum += value;
  return sum / VALUES;
}

export function iteratorByHand({ before, after }) {
  return async function* (a, b) {
    for (const hook of before) await hook.call(this, a, b);
    const result = yield* saveInSteps.call(this, a, b);
    for (const hook of after) await hook.call(this, result);
    return result;
  };
}
