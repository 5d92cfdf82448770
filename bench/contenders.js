// Each contender takes one class's workload and 'plain' or 'async', and gives an object to save.
// It imports its library itself, so that a process loads no other.

export function classWith(save) {
  class Model {}
  Model.prototype.save = save;
  return Model;
}

export const objectWith = (save) => new (classWith(save))();

export function hookAll(library, target, hooks, options = {}) {
  for (const hook of hooks.before) library.addHook(target, 'before', 'save', options, hook);
  for (const hook of hooks.after) library.addHook(target, 'after', 'save', options, hook);
  return target;
}

const ours = (entry) => async (workload, mode) =>
  new (hookAll(await import(entry), classWith(workload.save), workload[mode]))();

const nested = (entry) => async (workload, mode) => {
  const { default: Hook } = await import(entry);
  const hook = new Hook.Singular();
  workload.withOptions[mode].before.forEach((fn) => hook.before(fn));
  workload.withOptions[mode].after.forEach((fn) => hook.after(fn));
  return objectWith((a, b) => hook(workload.withOptions.save, { a, b }));
};

export async function kareemWith(hooks) {
  const { default: Kareem } = await import('kareem');
  const kareem = new Kareem();
  hooks.before.forEach((fn) => kareem.pre('save', fn));
  hooks.after.forEach((fn) => kareem.post('save', fn));
  return kareem;
}

export const contenders = {
  'by hand': (workload, mode) => objectWith(workload.byHand(workload[mode])),

  async 'by hand on Bluebird'(workload, mode) {
    const { default: Bluebird } = await import('bluebird');
    return objectWith(workload.byHandOnBluebird(workload[mode], Bluebird));
  },

  'native entry': ours('bluebird-hooks/native'),

  'main entry': ours('bluebird-hooks'),

  // Plain hooks go on tapable's fastest class, SyncHook, which could not wait for a promise.
  async tapable(workload, mode) {
    const { AsyncSeriesHook, SyncHook } = await import('tapable');
    const [Hook, tap, run] =
      mode === 'plain' ? [SyncHook, 'tap', 'call'] : [AsyncSeriesHook, 'tapPromise', 'promise'];
    const before = new Hook(['a', 'b']);
    const after = new Hook(['result']);
    workload[mode].before.forEach((fn, index) => before[tap](`before ${index}`, fn));
    workload[mode].after.forEach((fn, index) => after[tap](`after ${index}`, fn));
    const runBefore = (doc, a, b) => before[run](a, b);
    return objectWith(
      workload.inPhases(runBefore, (doc, result) => after[run](result), mode === 'async'),
    );
  },

  async kareem(workload, mode) {
    const kareem = await kareemWith(workload[mode]);
    const runBefore = (doc, a, b) => kareem.execPre('save', doc, [a, b]);
    return objectWith(
      workload.inPhases(runBefore, (doc, result) => kareem.execPost('save', doc, [result]), true),
    );
  },

  async hookable(workload, mode) {
    const { HookableCore } = await import('hookable');
    const hooks = new HookableCore();
    workload[mode].before.forEach((fn) => hooks.hook('before', fn));
    workload[mode].after.forEach((fn) => hooks.hook('after', fn));
    const runBefore = (doc, a, b) => hooks.callHook('before', a, b);
    return objectWith(
      workload.inPhases(
        runBefore,
        (doc, result) => hooks.callHook('after', result),
        mode === 'async',
      ),
    );
  },

  async '@feathersjs/hooks'(workload, mode) {
    const { hooks, middleware } = await import('@feathersjs/hooks');
    const waits = mode === 'async';
    const before = workload[mode].before.map((fn) => (context, next) => {
      const returned = fn(...context.arguments);
      return waits ? returned.then(next) : next();
    });
    const after = workload[mode].after.map(
      (fn) => (context, next) => next().then(() => fn(context.result)),
    );
    return objectWith(hooks(workload.save, middleware([...before, ...after])));
  },

  'before-after-hook': nested('before-after-hook'),

  'our before-after-hook entry': nested('bluebird-hooks/before-after-hook'),
};
