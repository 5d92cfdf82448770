// The headline workload on the native entry, each time with one thing changed, and the baselines.
import { classWith, hookAll, kareemWith, objectWith } from './contenders.js';

/** `build` hooks the class, and may return the object to save. */
const feature = (build) => async (workload, mode) => {
  const library = await import('bluebird-hooks/native');
  const Model = classWith(workload.save);
  const hook = (hooks, options) =>
    void hookAll(library, Model, { before: [], after: [], ...hooks }, options);
  return build({ library, Model, hook, hooks: workload[mode], workload, mode }) ?? new Model();
};

const plainOnly = (contender) => (workload, mode) =>
  mode === 'plain' ? contender(workload, mode) : undefined;

const surrounded = (options) =>
  feature(({ library, Model, hook, hooks, workload, mode }) => {
    library.addHook(Model, 'around', 'save', options, workload.around[mode]);
    hook(hooks);
  });

const synchronous = (options) =>
  plainOnly(
    feature(({ Model, hook, hooks, workload }) => {
      Model.prototype.save = workload.saveSync;
      hook(hooks, options);
    }),
  );

/** Its time is that of one value, with a share of the call's. */
const consuming = (doc, { meanOf, VALUES }) => ({
  save: (a, b) => meanOf(doc.save(a, b)),
  valuesPerCall: VALUES,
});

const iterating = (hasAround) =>
  feature(({ library, Model, hook, hooks, workload, mode }) => {
    Model.prototype.save = workload.saveInSteps;
    hook(hooks, { style: 'asyncIterator' });
    if (hasAround) library.addHook(Model, 'around', 'save', workload.around[mode]);
    return consuming(new Model(), workload);
  });

export const features = {
  groups: feature(({ hook, hooks }) => hook({ before: [hooks.before], after: [hooks.after] })),

  'two threads': feature(({ hook, hooks: { before, after } }) => {
    hook({ before: before.slice(0, 2), after: after.slice(0, 1) });
    hook({ before: before.slice(2), after: after.slice(1) }, { thread: 'side' });
  }),

  around: surrounded({}),

  outer: surrounded({ outer: true }),

  undo: feature(({ library, Model, hook, hooks: { before, after }, workload }) => {
    hook({ before }, { undo: workload.never });
    hook({ after });
    library.addHook(Model, 'onError', 'save', workload.never);
  }),

  argMap: feature(({ hook, hooks: { after }, workload, mode }) => {
    hook({ before: workload.withOptions[mode].before }, { argMap: true });
    hook({ after });
  }),

  context: feature(({ hook, workload, mode }) =>
    hook(workload.withContext[mode], { context: true }),
  ),

  sync: synchronous({ sync: true }),

  value: synchronous({ style: 'value' }),

  callback: feature(({ Model, hook, hooks, workload }) => {
    Model.prototype.save = workload.saveWithCallback;
    hook(hooks, { style: 'callback' });
    const doc = new Model();
    return {
      save: (a, b) => new Promise((resolve) => doc.save(a, b, (error, sum) => resolve(sum))),
    };
  }),

  iterator: iterating(false),

  'iterator and around': iterating(true),

  'callWith and skip': feature(({ library, Model, hook, hooks, workload }) => {
    hook(hooks);
    hook({ after: [workload.never] });
    const doc = new Model();
    return { save: (a, b) => library.callWith(doc, 'save', { skip: 'never' }, a, b) };
  }),

  'a chain of 10 classes': feature(({ library, Model, hooks }) => {
    let Leaf = Model;
    for (const kind of ['before', 'after']) {
      for (const fn of hooks[kind]) {
        const Unhooked = class extends Leaf {};
        Leaf = class extends Unhooked {};
        library.addHook(Leaf, kind, 'save', fn);
      }
    }
    return new Leaf();
  }),

  'fresh instance': feature(({ library, Model, hook, hooks }) => {
    const [own, ...before] = hooks.before;
    hook({ before, after: hooks.after });
    return {
      save(a, b) {
        const doc = new Model();
        library.addHook(doc, 'before', 'save', own);
        return doc.save(a, b);
      },
    };
  }),
};

const byHand = (name) => (workload, mode) => objectWith(workload[name](workload[mode]));

export const baselines = {
  'groups by hand': byHand('groupsByHand'),
  'two threads by hand': byHand('threadsByHand'),
  'around by hand': byHand('aroundByHand'),
  'undo by hand': byHand('undoByHand'),

  'iterator by hand': (workload, mode) =>
    consuming(objectWith(workload.iteratorByHand(workload[mode])), workload),

  async 'groups in tapable'(workload, mode) {
    const { AsyncParallelHook } = await import('tapable');
    const tap = mode === 'plain' ? 'tap' : 'tapPromise';
    const before = new AsyncParallelHook(['a', 'b']);
    const after = new AsyncParallelHook(['result']);
    workload[mode].before.forEach((fn, index) => before[tap](`before ${index}`, fn));
    workload[mode].after.forEach((fn, index) => after[tap](`after ${index}`, fn));
    const runBefore = (doc, a, b) => before.promise(a, b);
    return objectWith(workload.inPhases(runBefore, (doc, result) => after.promise(result), true));
  },

  'sync in kareem': plainOnly(async (workload) => {
    const kareem = await kareemWith(workload.plain);
    return objectWith(kareem.createWrapperSync('save', workload.saveSync));
  }),

  async 'fresh instance in kareem'(workload, mode) {
    const [own, ...before] = workload[mode].before;
    const kareem = await kareemWith({ before, after: workload[mode].after });
    const Model = classWith(workload.save);
    return {
      save(a, b) {
        const doc = new Model();
        doc.save = kareem.clone().pre('save', own).createWrapper('save', workload.save);
        return doc.save(a, b);
      },
    };
  },
};
