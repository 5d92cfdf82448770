// Hooks belong to their owner and key, whatever has been wrapped around them since.
import { assert } from 'chai';
import { eachCase, patch, warningsOf } from '../support/kit.js';

const hash = { name: 'hash', replace: true };

/** A patch that shows what it wraps, as shimmer's do. */
function openPatch(owner, key, onCall) {
  const __original = owner[key];
  const unpatch = patch(owner, key, onCall);
  Object.assign(owner[key], { __original });
  return unpatch;
}

const overriding = (Model) =>
  class User extends Model {
    save() {
      return super.save();
    }
  };

export default {
  async 'under a patch, a hook that replaces another takes its place, and outlasts the patch'({
    model,
    note,
    saves,
  }) {
    const Model = model().before('save', note('first')).before('save', hash, note('hash 1'));
    Model.before('save', note('last'));
    const unpatch = openPatch(Model.prototype, 'save', note('patch'));
    for (const version of eachCase(['hash 2', 'hash 3'])) {
      Model.before('save', hash, note(version));
      await saves(new Model(), 'patch', 'first', version, 'last', 'save');
    }
    unpatch();
    await saves(new Model(), 'first', 'hash 3', 'last', 'save');
  },

  async 'under a patch that shows nothing, it runs once a call, whatever comes and goes'({
    model,
    note,
    log,
  }) {
    for (const kind of eachCase(['before', 'after', 'around'])) {
      const Model = model();
      const load = (name) =>
        Model[kind](
          'save',
          hash,
          note(name, (next) => kind === 'around' && next()),
        );
      async function runsOnly(name) {
        for (let call = 0; call < 2; call++) {
          await new Model().save();
          assert.sameMembers(log.splice(0), [name, 'save']);
        }
      }
      load('first');
      for (let round = 0; round < 10; round++) {
        const undo = [];
        for (const name of eachCase(['second', 'third'])) {
          undo.unshift(patch(Model.prototype, 'save'));
          load(name);
          await runsOnly(name);
        }
        undo.unshift(patch(Model.prototype, 'save'));
        for (const unpatch of eachCase(undo)) {
          await runsOnly('third');
          unpatch();
        }
        await runsOnly('third');
      }
    }
  },

  async 'a reference that was saved before the patch runs the new hook too'({
    model,
    note,
    saves,
  }) {
    for (const cover of eachCase([patch, (owner) => (owner.save = note('save'))])) {
      const Model = model().before('save', hash, note('old'));
      const saved = { save: Model.prototype.save };
      cover(Model.prototype, 'save');
      Model.before('save', hash, note('new'));
      for (const doc of eachCase([saved, new Model(), saved])) await saves(doc, 'new', 'save');
    }
  },

  async 'it runs once a call under a patch that waits, or takes itself off, and skip holds'({
    hooks,
    model,
    log,
    logged,
  }) {
    const Model = model().before('save', hash, () => {});
    const { save } = Model.prototype;
    Model.prototype.save = async function (id, isLast) {
      await Promise.resolve();
      if (isLast) Model.prototype.save = save;
      return save.call(this, id, isLast);
    };
    const doc = new (Model.before('save', hash, (id) => void log.push(id)))();
    await Promise.all([doc.save(1), save.call(doc, 2), doc.save(3)]);
    assert.sameMembers(log.splice(0), [1, 2, 3, 'save', 'save', 'save']);
    await hooks.callWith(doc, 'save', { skip: 'hash' }, 4);
    await doc.save(5, true);
    await doc.save(6);
    logged('save', 5, 'save', 6, 'save');
  },

  async 'it runs for each call that a method makes of itself'({ model, log, logged }) {
    const Model = model(function (depth) {
      return depth && this.save(depth - 1);
    });
    patch(Model.before('save', hash, () => {}).prototype, 'save');
    await new (Model.before('save', hash, (depth) => void log.push(depth)))().save(1);
    logged(1, 'save', 0, 'save');
  },

  "it has the owner's style and params over a patch that takes any arguments"({
    model,
    record,
    logged,
  }) {
    const Model = model().before('save', { style: 'value', params: ['id'] }, () => {});
    const { save } = Model.before('save', hash, () => {}).prototype;
    Model.prototype.save = (...args) => save(...args);
    assert.equal(new (Model.before('save', { ...hash, argMap: true }, record))().save(7), 'saved');
    logged([{ id: 7 }, {}], 'save');
  },

  async 'there, it is still one hook to its remover, to unhook and to once'({
    hooks,
    model,
    note,
    saves,
  }) {
    for (const end of eachCase([
      (remove) => remove(),
      (remove, Model) => Model.unhook('save', 'hash'),
      (remove, Model) => saves(new Model(), 'new', 'save'),
    ])) {
      const Model = model().before('save', hash, note('old'));
      const unpatch = patch(Model.prototype, 'save');
      await end(
        hooks.addHook(Model, 'before', 'save', { ...hash, once: true }, note('new')),
        Model,
      );
      await saves(new Model(), 'save');
      unpatch();
      await saves(new Model(), 'save');
    }
  },

  async 'a covered wrapper whose style does not suit the new hook only loses the old'({
    model,
    note,
    saves,
  }) {
    const Model = model().before('save', { ...hash, style: 'value' }, note('old'));
    patch(Model.prototype, 'save');
    await saves(new (Model.before('save', hash, async () => note('new')()))(), 'new', 'save');
  },

  async 'a hook that went away with a spy does not take its successor along'({
    hooks,
    note,
    saves,
  }) {
    const write = note('write');
    const doc = hooks.init({
      save(title) {
        return write.call(this, title);
      },
    });
    const unpatch = patch(doc, 'save');
    doc.before('save', hash, note('old'));
    unpatch();
    await saves(doc.before('save', hash, note('new')), 'new', 'write');
  },

  async 'it has the parameters that the patch hides'({ model, record, logged }) {
    const Model = model().before('save', hash, () => {});
    patch(Model.prototype, 'save');
    await new (Model.before('save', { ...hash, argMap: true }, record))().save(true, 2);
    logged([{ validate: true, version: 2 }, {}], 'save');
  },

  async 'replace and unhook reach through several patches, and the hooks between them'({
    model,
    note,
    saves,
  }) {
    const Model = model().before('save', hash, note('old'));
    for (const name of ['a', 'b']) {
      openPatch(Model.prototype, 'save', note(`patch ${name}`));
      Model.before('save', note(name));
    }
    Model.before('save', hash, note('new'));
    await saves(new Model(), 'b', 'patch b', 'a', 'patch a', 'new', 'save');
    Model.unhook('save', 'a').before('save', note('c')).unhook('save', 'hash');
    await saves(new Model(), 'b', 'c', 'patch b', 'patch a', 'save');
  },

  async 'over a method that may have been overwritten, the new hook runs, and the old one does not'({
    hooks,
    note,
    log,
    saves,
  }) {
    const base = note('base');
    const versionOf = () =>
      function () {
        return base.call(this);
      };
    const doc = hooks.init({ save: versionOf() }).before('save', hash, note('old'));
    doc.save = versionOf();
    await saves(doc.before('save', hash, note('new')), 'new', 'base');
    const { save } = doc;
    doc.save = () => (log.push('patch'), save());
    await saves(doc.before('save', hash, note('newer')), 'newer', 'patch', 'base');
  },

  async 'a hook whose signal has aborted, or that is refused, replaces none under a patch'({
    model,
    note,
    saves,
  }) {
    const Model = model().before('save', hash, note('old'));
    patch(Model.prototype, 'save');
    assert.throws(() => Model.before('save', { ...hash, style: 'value' }, async () => {}));
    Model.before('save', { ...hash, signal: AbortSignal.abort() }, note('new'));
    await saves(new Model(), 'old', 'save');
  },

  async 'unhook removes a hook under a patch, and leaves the patch in its place'({
    model,
    note,
    saves,
  }) {
    const audit = note('audit');
    const Model = model().before('save', [audit, note('kept')]);
    patch(Model.prototype, 'save', note('patch'));
    const { save } = Model.prototype;
    await saves(new (Model.unhook('save', audit))(), 'patch', 'kept', 'save');
    assert.equal(Model.prototype.save, save);
  },

  async "under a patch on its own wrapper, an owner hides its parent's hook"({
    model,
    note,
    saves,
  }) {
    const Model = model().before('save', note('parent'));
    const doc = new Model().before('save', note('own'));
    patch(doc, 'save');
    await saves(doc.unhook('save', 'parent').unhook('save', 'own'), 'save');
    await saves(new Model(), 'parent', 'save');
  },

  async "unhook warns that it cannot hide a parent's hook behind a patch or an override"({
    model,
    note,
  }) {
    const Model = model().before('save', note('audit'));
    const User = overriding(Model);
    const warnings = await warningsOf(() => {
      User.unhook('save', 'other').unhook('save', 'audit');
      patch(Model.prototype, 'save');
      new Model().unhook('save', 'audit');
    });
    const cure = '. Unhook it on its own owner.';
    assert.deepEqual(warnings, [
      `bluebird-hooks: User#save cannot hide a hook of Model#save, which runs behind the override User#save${cure}`,
      `bluebird-hooks: Model#save cannot hide a hook of Model#save, which runs behind a spy or a patch${cure}`,
    ]);
  },

  'the error of skip names the override or the patch that stands in its way'({
    hooks,
    model,
    note,
  }) {
    const Model = model().before('save', note('audit'));
    const User = overriding(Model);
    const causeFor = (doc, skip) =>
      assert.throws(() => hooks.callWith(doc, 'save', { skip }), TypeError).message.split(': ')[1];
    const behind = (obstacle) =>
      `it has no hook "audit" to skip. That of Model#save runs behind ${obstacle}, and options do not pass that.`;

    for (const user of eachCase([new User(), new User().before('save', note('own'))])) {
      assert.equal(causeFor(user, 'audit'), behind('the override User#save'));
      assert.equal(causeFor(user, 'other'), 'it has no hook "other" to skip.');
    }
    const doc = new Model();
    patch(doc, 'save');
    assert.equal(causeFor(doc, 'audit'), behind('a spy or a patch'));
    class Post extends Model {}
    openPatch(Post.prototype, 'save');
    assert.equal(causeFor(new Post(), 'audit'), behind('a spy or a patch'));
    patch(Model.prototype, 'save');
    assert.equal(causeFor(new Model(), 'audit'), behind('a spy or a patch'));
  },

  'the style holds over patches that show what they wrap, and over a mock'({ hooks }) {
    const mock = (owner, key) => (owner[key] = Object.assign(() => false, { mock: {} }));
    for (const cover of eachCase([openPatch, mock])) {
      const parent = hooks.init({ can: () => false }).before('can', { style: 'value' }, () => {});
      const child = Object.create(parent);
      for (const owner of eachCase([child, parent])) {
        cover(owner, 'can');
        openPatch(owner, 'can');
        assert.isFalse(owner.before('can', () => {}).can());
      }
    }
  },

  async 'a function that has another function under every name can be hooked'({ hooks }) {
    const endpoint = () =>
      new Proxy(() => 'sent', {
        get: (target, key) => (typeof key === 'symbol' || key in target ? target[key] : endpoint()),
      });
    const client = hooks.init({ send: endpoint() }).before('send', () => {});
    assert.equal(await client.send(), 'sent');
  },

  async "neither reaches a parent's hook under its patch"({ model, note, saves }) {
    const Model = model().before('save', hash, note('parent'));
    patch(Model.prototype, 'save');
    const doc = new Model().before('save', hash, note('own'));
    await saves(doc, 'own', 'parent', 'save');
    await saves(doc.unhook('save', 'hash'), 'parent', 'save');
  },
};
