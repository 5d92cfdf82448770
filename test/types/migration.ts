// Tests the types that existing code needs when it moves to this package.
import type Bluebird from 'bluebird';
import hooks, { addHook, callWith, hookify, restore, type HookData } from 'bluebird-hooks';
import Hook from 'bluebird-hooks/before-after-hook';
import type { HookCollection, HookSingular } from 'bluebird-hooks/before-after-hook';
import CrispHooks, { CrispPrePostHooks } from 'bluebird-hooks/crisphooks';
import { before } from 'bluebird-hooks/decorators';
import * as native from 'bluebird-hooks/native';
import { typeOf } from './expect.js';

// Inside a class, and wherever else the target's type is still open
export class Model {
  static before = hooks.before;
  static after = hooks.after;
  before = hooks.before;
  after = hooks.after;
  unhook = hooks.unhook;

  constructor() {
    this.before('save', (n) => typeOf(n).is<number>()).after('save', (text) => text.trim());
    this.before(['save', 'load'], { argArray: true }, (args) => typeOf(args[0]).is<number>());
    this.before('save', { context: true }, (call) => call.self.load(1));
    this.before('save', (n, data: { started: number }) => n + data.started);
    addHook(this, 'after', 'save', (text) => typeOf(text).is<string>());
    typeOf(callWith(this, 'save', {}, 1)).is<string>();
    this.unhook('save', 'audit');
    restore(this, 'save');
    // @ts-expect-error a misspelt name
    this.before('svae', () => {});
    // @ts-expect-error a wrong parameter type
    this.before('save', (n: string) => n);
  }
  save(n: number) {
    return `${n}`;
  }
  load(n: number) {
    return n;
  }
  async find<Row>(row: Row) {
    return [row];
  }
  first<Row>(rows: Row[]) {
    return rows[0];
  }
}
export const audit = <Doc extends Model>(doc: Doc) =>
  addHook(doc, 'before', 'save', (n) => typeOf(n).is<number>());

// A stated type for data
interface Timing {
  started: number;
}
Model.before('save', (n, data: { started: number }) => [typeOf(n).is<number>(), data]);
Model.after('save', { thread: 't' }, [(text, data: Timing) => text.length + data.started]);
Model.before('save', { undo: (error, data: Timing) => data.started }, (n, data) =>
  typeOf(data).is<HookData>(),
);
addHook(Model, 'around', 'save', (next, n, data: Timing) => next(n + data.started));
export const timed = before<Model, Model['save']>((n: number, data: Timing) => n + data.started);
// @ts-expect-error data is an object, and no further argument
Model.before('save', (n, note: string) => note);
// @ts-expect-error the other parameters are checked as strictly as ever
Model.before('save', (n: 1 | 2, data: Timing) => n + data.started);

// Generic methods
typeOf((new Model() as native.Hooked<Model, 'find'>).find('row')).is<Promise<string[]>>();
typeOf((new Model() as native.Hooked<Model, 'first'>).first([1])).is<Promise<unknown>>();
type HookedModel = { find<Row>(row: Row): Bluebird<Row[]> } & Model;
typeOf((new Model() as HookedModel).find('row')).is<Bluebird<string[]>>();

// The tables of hookify
const wrapper = hookify((n: number) => n, { 1: { fn: () => {}, thread: 'a' } });
hookify((n: number) => n, wrapper.$$hooks.before, wrapper.$$hooks.after);
typeOf([(n: number) => n].map(hookify)[0](1)).is<Bluebird<number>>();
// @ts-expect-error an entry has fn
hookify((n: number) => n, { 1: { thread: 'a' } });

// before-after-hook and crisphooks
typeOf(null as unknown as InstanceType<Hook['Singular']>).is<
  HookSingular<unknown, unknown, unknown>
>();
export const collection: InstanceType<Hook['Collection']> & HookCollection = new Hook.Collection();
const crisp: CrispHooks = new CrispHooks({ eventEmitter: true }).on('a', () => {});
crisp.hookSync('a', 1, () => {}).hookAsync('a', (next, n: number) => next(null, n));
crisp.triggerAsync('a', 1, (error, results) => results.length);
crisp.triggerErrorAsync({}, 'a', new Error(), () => {});
typeOf(CrispPrePostHooks.addHooks({ id: 1 }).pre('a', () => {}).id).is<number>();
// @ts-expect-error on comes with the option
new CrispHooks().on('a', () => {});
export class Logged extends CrispHooks {
  override triggerSync(name: string) {
    return super.triggerSync(name);
  }
}
export function Legacy(this: CrispHooks) {
  CrispHooks.call(this);
}
