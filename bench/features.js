// The headline workload on the native entry, each time with one thing changed.
import { classWith, hookAll } from './contenders.js';

const feature = (build) => async (workload, mode) =>
  build(
    await import('bluebird-hooks/native'),
    classWith(workload.save),
    workload[mode],
    workload,
    mode,
  );

export const features = {
  'a thread for each hook': feature(({ addHook }, Model, hooks) => {
    for (const kind of ['before', 'after']) {
      hooks[kind].forEach((fn, index) => addHook(Model, kind, 'save', { thread: `t${index}` }, fn));
    }
    return new Model();
  }),

  'two groups': feature(
    (library, Model, { before, after }) =>
      new (hookAll(library, Model, { before: [before], after: [after] }))(),
  ),

  argMap: feature((library, Model, hooks, workload, mode) => {
    hookAll(
      library,
      Model,
      { before: workload.withOptions[mode].before, after: [] },
      { argMap: true },
    );
    return new (hookAll(library, Model, { before: [], after: hooks.after }))();
  }),

  'plus an around hook': feature((library, Model, hooks) => {
    library.addHook(Model, 'around', 'save', (next) => next());
    return new (hookAll(library, Model, hooks))();
  }),

  'sync, on a synchronous method': feature((library, Model, hooks, workload, mode) => {
    if (mode === 'async') return undefined;
    Model.prototype.save = (a, b) => a + b;
    return new (hookAll(library, Model, hooks, { sync: true }))();
  }),

  'spread over a chain of 10 classes': feature(({ addHook }, Model, hooks) => {
    let Leaf = Model;
    for (const kind of ['before', 'after']) {
      for (const fn of hooks[kind]) {
        const Unhooked = class extends Leaf {};
        Leaf = class extends Unhooked {};
        addHook(Leaf, kind, 'save', fn);
      }
    }
    return new Leaf();
  }),

  'one of the hooks on a fresh instance': feature(
    (library, Model, { before: [own, ...before], after }) => {
      hookAll(library, Model, { before, after });
      return {
        save(a, b) {
          const doc = new Model();
          library.addHook(doc, 'before', 'save', own);
          return doc.save(a, b);
        },
      };
    },
  ),

  'a fresh object, five registrations': feature((library, Model, hooks, workload) => ({
    save: (a, b) => hookAll(library, { save: workload.save }, hooks).save(a, b),
  })),
};
