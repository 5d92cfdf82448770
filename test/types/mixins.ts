import type Bluebird from 'bluebird';
import hooks, { addHook, hookify, HookTimeoutError, init, restore } from 'bluebird-hooks';
import type {
  HookData,
  Hooked,
  HookedMethod,
  HookOptions,
  HooksView,
  Mixins,
} from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';
import { typeOf } from './expect.js';

const flush = Symbol('flush');

class Model {
  static before = hooks.before;
  static after = hooks.after;
  static around = hooks.around;
  static onError = hooks.onError;
  static unhook = hooks.unhook;
  before = hooks.before;
  title = '';
  private secret = 0;

  static create(title: string) {
    return Object.assign(new Model(), { title });
  }
  static find(id: number) {
    return id;
  }
  find(text: string) {
    return text;
  }
  async save(validate: boolean, version?: number) {
    return { validate, version, secret: this.secret };
  }
  remove(force: boolean) {
    return force;
  }
  log(level: string, ...parts: number[]) {
    return level + parts.join();
  }
  [flush](all: boolean) {
    return all;
  }
}
class User extends Model {
  email = '';
  login(password: string) {
    return password === this.email;
  }
}
type Saved = { validate: boolean; version: number | undefined; secret: number };

// `this` and the parameters
Model.before('save', function (validate, version, data) {
  typeOf(this).is<Model>();
  typeOf(validate).is<boolean>();
  typeOf(version).is<number | undefined>();
  typeOf(data).is<HookData>();
});
User.before('save', function () {
  typeOf(this).is<User>();
});
new User().before('login', function (password) {
  typeOf(this).is<User>();
  typeOf(password).is<string>();
});
Model.before(flush, (all) => typeOf(all).is<boolean>());
typeOf(User.before('save', () => {})).is<typeof User>();
Model.before('log', (level, part) => {
  typeOf(level).is<string>();
  typeOf(part).is<number | HookData>();
});

// Static methods win unless onProto is set
User.before('create', function (title) {
  typeOf(this).is<typeof User>();
  typeOf(title).is<string>();
});
Model.before('find', (id) => typeOf(id).is<number>());
Model.before('find', { onProto: true }, function (text) {
  typeOf(this).is<Model>();
  typeOf(text).is<string>();
});

// Groups and several methods
Model.before('save', [(validate) => typeOf(validate).is<boolean>(), () => {}]);
Model.before('save', {
  check(validate) {
    typeOf(validate).is<boolean>();
    typeOf(this).is<Model>();
  },
});
Model.before(['save', 'remove'], (first) => typeOf(first).is<boolean>());
Model.after(['save', 'remove'], (result) => typeOf(result).is<Saved | boolean>());

// Options that change the parameters
Model.before('save', { argArray: true }, (args, data) => {
  typeOf(args).is<[validate: boolean, version?: number | undefined]>();
  typeOf(data).is<HookData>();
});
Model.before('save', { argMap: true }, (args) => typeOf(args).is<Record<string, unknown>>());
Model.before('save', { argMap: true, params: ['validate', 'version'] }, (args) => {
  typeOf(args.validate).is<boolean>();
  args.version = 2;
});
Model.before('save', { argArray: true, fn: (args) => typeOf(args[0]).is<boolean>() });
Model.before('save', {
  fn(validate) {
    typeOf(this).is<Model>();
    typeOf(validate).is<boolean>();
  },
});
User.before(
  'remove',
  {
    argArray: true,
    abortable: true,
    undo(error, data) {
      typeOf(this).is<User>();
      typeOf(error).is<unknown>();
      typeOf(data).is<HookData>();
    },
  },
  (args, data, signal) => {
    typeOf(args).is<[force: boolean]>();
    typeOf(signal).is<AbortSignal>();
  },
);
const shared: HookOptions = { thread: 'audit' };
Model.before('save', shared, (validate) => typeOf(validate).is<boolean>());

// after, around and onError
Model.after('save', (result, data) => {
  typeOf(result).is<Saved>();
  typeOf(data).is<HookData>();
});
Model.after('remove', { argArray: true }, (result, args) => typeOf(args).is<[force: boolean]>());
Model.around('save', async (next, validate) => {
  typeOf(next()).is<Promise<Saved>>();
  // @ts-expect-error next takes the method's arguments
  await next('yes');
  return next(!validate, 2);
});
Model.around('remove', { sync: true }, (next) => {
  typeOf(next()).is<boolean>();
  return !next(true);
});
Model.onError('save', { argMap: true }, (error, args) => {
  typeOf(error).is<unknown>();
  typeOf(args).is<Record<string, unknown>>();
  if (error instanceof HookTimeoutError) typeOf(error.timeout).is<number>();
});

// Other targets
abstract class Shape {
  static before = hooks.before;
  protected constructor() {}
  abstract scale(by: number): void;
  draw?(color: string): void;
}
Shape.before('scale', (by) => typeOf(by).is<number>());
Shape.before('draw', (color) => typeOf(color).is<string>());
init({ add: (a: number) => a + 1 }).after('add', (sum) => typeOf(sum).is<number>());
const taken = init({ around: 1, run() {} });
typeOf(taken.around).is<number>();
declare const declared: { run(fast: boolean): void } & Mixins;
declared.before('run', (fast) => typeOf(fast).is<boolean>());
typeOf(addHook(User, 'after', 'login', (result) => typeOf(result).is<boolean>())).is<() => void>();
addHook(new User(), 'before', 'login', { argArray: true }, (args) => typeOf(args[0]).is<string>());
addHook(User, 'around', 'login', { fn: (next) => next('guess') });
Model.unhook('save', 'check');
restore(Model, 'save');

// Declaring that a method is hooked
const user = new User() as Hooked<User, 'save' | 'login'>;
typeOf(user.login('x')).is<Bluebird<boolean>>();
typeOf(user.save(true)).is<Bluebird<Saved>>();
typeOf(user.save.$$hooks).is<HooksView>();
typeOf(user.login.core).is<User['login']>();
typeOf((new User() as native.Hooked<User, 'login'>).login('x')).is<Promise<boolean>>();
typeOf(hookify((n: number) => n)).is<HookedMethod<(n: number) => number>>();
typeOf(native.hookify((n: number) => n)(1)).is<Promise<number>>();

// @ts-expect-error a misspelt name
Model.before('svae', () => {});
// @ts-expect-error a property that is no method
Model.before('title', () => {});
// @ts-expect-error a method of the subclass only
Model.before('login', () => {});
// @ts-expect-error a static method, on an instance
new Model().before('create', () => {});
// @ts-expect-error one bad name among several
Model.before(['save', 'svae'], () => {});
// @ts-expect-error a wrong parameter type
Model.before('save', (validate: string) => validate);
// @ts-expect-error a misspelt option
Model.before('save', { thraed: 'x', once: true }, () => {});
// @ts-expect-error a wrong option value
Model.before('save', { timeout: '1s' }, () => {});
// @ts-expect-error a missing hook
Model.before('save', { thread: 'x' });
// @ts-expect-error a wrong result
Model.around('remove', () => 'gone');
// @ts-expect-error a sync around hook that returns a promise
Model.around('remove', { sync: true }, async () => true);
// @ts-expect-error a group of around hooks
Model.around('remove', [() => true]);
// @ts-expect-error undo on an onError hook
Model.onError('save', { undo() {} }, () => {});
// @ts-expect-error a wrong kind
addHook(Model, 'during', 'save', () => {});
// @ts-expect-error a misspelt name
restore(Model, 'svae');
// @ts-expect-error a misspelt name
Model.unhook('svae', 'check');
// @ts-expect-error a property that is no method
export type Wrong = Hooked<User, 'email'>;
