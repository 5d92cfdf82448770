// Classes with decorators. Tests compile this file in each of the ways that users do.
import { after, around, before, onError } from 'bluebird-hooks/decorators';

export function defineClasses(log: unknown[]) {
  const note = (name: string) =>
    Object.defineProperty(() => void log.push(name), 'name', { value: name });
  const audited = before(note('audited'));

  class Model {
    @before(note('first'))
    @after(note('after 1'))
    @around(async (next) => `outer(${await next()})`)
    @audited
    @around(async (next) => `inner(${await next()})`)
    @after({ fn: note('after 2') })
    @before({ argMap: true, name: 'flip' }, (args) => (args.validate = !args.validate))
    @onError((error) => log.push(`onError ${error}`))
    async save(validate?: boolean) {
      log.push('save');
      if (!validate) throw 'invalid';
      return 'saved';
    }

    @audited
    static async create() {
      log.push('create');
    }

    @before({ sync: true }, note('count'))
    size() {
      return 1;
    }
  }

  class User extends Model {
    @before(note('user'))
    override async save() {
      return super.save();
    }
  }

  class Order {
    @before(note('check'))
    @before({ stage: -1 }, note('early'))
    @after(note('mail'))
    @after({ context: true }, (call) => void (call.result += ` by ${call.state.by}`))
    @around({ outer: true, context: true }, (next, call) => {
      log.push(`begin ${String(call.method)}`);
      return next();
    })
    async place() {
      return 'placed';
    }
  }

  class Account {
    @before(note('first'))
    @before({ name: 'hash' }, note('old'))
    @before(note('last'))
    @before({ name: 'hash', replace: true }, note('new'))
    async save() {}
  }

  class Source {
    @before({ style: 'value' }, note('before'))
    @after(note('after'))
    *ids() {
      yield 1;
    }

    @before(async () => log.push('before'))
    @after({ style: 'callback', context: true }, (call) => void (call.result += '!'))
    read(path: string, done: (error: Error | null, text: string) => void) {
      done(null, path);
    }

    @around({ style: 'asyncIterator' }, (next) => next().finally(note('unlock')))
    @before(async () => log.push('before'))
    async *rows() {
      yield 1;
    }
  }

  return { Account, Model, User, Order, Source };
}

const nothing = () => {};
const untyped = before as (...args: unknown[]) => (...args: unknown[]) => void;

export const mistakes = {
  field: () => {
    class Model {
      @untyped(nothing) save = nothing;
    }
    return Model;
  },
  getter: () => {
    class Model {
      @untyped(nothing) get save() {
        return nothing;
      }
    }
    return Model;
  },
  class: () => {
    @untyped(nothing)
    class Model {}
    return Model;
  },
  option: () => {
    class Model {
      @before({ timeout: -1 }, nothing) save() {}
    }
    return Model;
  },
  styles: () => {
    class Model {
      @before({ style: 'value' }, nothing) @before({ style: 'promise' }, nothing) save() {}
    }
    return Model;
  },
  waiting: () => {
    class Model {
      @before({ style: 'value' }, nothing) @untyped({ name: 'slow' }, async () => {}) save() {}
    }
    return Model;
  },
  uncalled: () => {
    class Model {
      @(untyped as (...args: unknown[]) => void) save() {}
    }
    return Model;
  },
};
