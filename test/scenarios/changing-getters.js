// Getters that return another function from one read to the next.
import { assert } from 'chai';
import { eachCase } from '../support/kit.js';

const sync = { sync: true };
const noop = () => {};

function connection(name) {
  return {
    query: Object.assign(
      function (text) {
        return `${name}: ${text}`;
      },
      { connectionName: name },
    ),
  };
}

class Database {
  current = connection('pool');
  reads = 0;
  get query() {
    this.reads++;
    return this.current.query.bind(this.current);
  }
  get unbound() {
    return this.current?.query;
  }
}

/** Uses the database as a program would, and returns all that it saw. */
function use(db) {
  db.reads = 0;
  const pool = db.current;
  const saved = db.query;
  const seen = [db.query('a')];
  db.current = connection('transaction');
  seen.push(db.query('b'), saved('c'), db.query('d'), db.unbound('e'));
  seen.push(db.unbound.connectionName, db.unbound === db.unbound);
  // The function is read before its argument switches the connection.
  seen.push(db.query(((db.current = pool), db.query('f'))));
  db.current = undefined;
  seen.push(db.unbound);
  assert.throws(() => db.query, TypeError);
  db.current = pool;
  return [...seen, db.reads];
}

export default {
  'each call reaches the function that the getter returned for it, with the hook and after it'({
    hooks,
    log,
  }) {
    const db = new Database();
    const remove = hooks.addHook(db, 'after', ['query', 'unbound'], sync, (result) => {
      log.push(result);
    });
    assert.deepEqual(use(db), use(new Database()));
    assert.lengthOf(log.splice(0), 7);
    remove();
    assert.deepEqual(use(db), use(new Database()));
    assert.isEmpty(log);
  },

  async 'a call that is waiting for a hook keeps its function'({ hooks }) {
    const db = new Database();
    hooks.addHook(db, 'before', 'query', async () => {});
    const first = db.query('a');
    db.current = connection('transaction');
    assert.deepEqual(await Promise.all([first, db.query('b')]), ['pool: a', 'transaction: b']);
  },

  'hooks are added, skipped and removed across the functions of one getter'({
    hooks,
    note,
    logged,
  }) {
    const db = hooks.init(new Database());
    db.before('query', sync, note('first'));
    db.current = connection('transaction');
    db.before('query', sync, note('second'));
    db.query('a');
    logged('first', 'second');
    assert.equal(hooks.callWith(db, 'query', { skip: 'first' }, 'b'), 'transaction: b');
    logged('second');
    db.unhook('query', 'second');
    db.query('c');
    logged('first');
    db.query.core = () => 'core';
    assert.equal(db.query('d'), 'core');
  },

  'a getter that has begun to throw can still be unhooked, restored and cleared'({ hooks }) {
    const set = hooks.createHookSet();
    const [restored, cleared] = [hooks.init(new Database()), new Database()];
    restored.before('query', noop);
    set.addHook(cleared, 'before', 'query', noop);
    restored.current = cleared.current = undefined;
    restored.unhook('query', noop);
    hooks.restore(restored, 'query');
    set.clear();
    for (const db of eachCase([restored, cleared])) assert.isFalse(Object.hasOwn(db, 'query'));
  },

  'an accessor that was hooked and then set to null is refused'({ hooks }) {
    const button = Object.defineProperty({ field: noop }, 'onclick', {
      get: () => button.field,
      set: (value) => {
        button.field = value;
      },
      configurable: true,
    });
    hooks.addHook(button, 'before', 'onclick', noop);
    button.onclick = null;
    assert.throws(() => hooks.addHook(button, 'before', 'onclick', noop), 'it is an accessor');
  },

  'a subclass follows a static getter to its new function, with both sets of hooks'({
    hooks,
    note,
    logged,
  }) {
    let current = note('old');
    class Model {
      static get find() {
        return current;
      }
    }
    class User extends Model {}
    class Post extends Model {}
    hooks.addHook(Model, 'before', 'find', sync, note('model'));
    hooks.addHook(User, 'before', 'find', sync, note('user'));
    current = note('new');
    Post.find();
    User.find();
    logged('model', 'new', 'model', 'user', 'new');
  },

  'a wrapper that the getter returns is not wrapped again'({ hooks, note, logged }) {
    let current = note('save');
    const owner = {
      get save() {
        return current;
      },
    };
    hooks.addHook(owner, 'before', 'save', sync, note('hook'));
    current = owner.save;
    owner.save();
    logged('hook', 'save');
  },
};
