// With `declaration`, the type of all that is exported must have a name outside the package.
import hooks, { callWith, hookify, init } from 'bluebird-hooks';
import Hook from 'bluebird-hooks/before-after-hook';
import * as crisp from 'bluebird-hooks/crisphooks';
import { explain, pendingCalls, timeline, trace } from 'bluebird-hooks/debug';
import { after, before } from 'bluebird-hooks/decorators';
import native from 'bluebird-hooks/native';

export default hooks;
export const all = { hooks, native };
export const add = hooks.addHook;
export const members = { ...hooks };
export const nativeMembers = { ...native };
export class Model {
  static before = hooks.before;
  unhook = hooks.unhook;
  save() {}
}
export class User extends init(Model) {}
export const wrapped = [hookify((n: number) => n), native.hookify(async (n: number) => n)] as const;
export const parts = {
  view: wrapped[0].$$hooks,
  promise: callWith({ run: wrapped[0] }, 'run', {}, 1),
};
export const decorators = { after, audited: before(() => {}) };
export const debugging = { explain, timeline, trace };
export const pending = { pendingCalls, calls: pendingCalls(), text: pendingCalls().map(timeline) };
export const explained = [explain(User, 'save'), explain(new User(), 'save', { format: 'text' })];
export const nested = {
  Hook,
  Singular: Hook.Singular,
  one: new Hook.Singular(),
  api: new Hook.Collection().api,
};
export const classes = { ...crisp };
export const emitter = new crisp.CrispHooks({ eventEmitter: true });
export class Store extends crisp.EventEmitterMixin(crisp.CrispPrePostHooksMixin(Model)) {}
export const wrapping = <Fn extends () => unknown>(fn: Fn) => [hookify(fn), native.hookify(fn)];
export const promising = native.hookify((n: number) => n);
export const remove = hooks.addHook(Model, 'before', 'save', () => {});
export const sets = [hooks.createHookSet(), native.createHookSet()];
export const { addHook: addToSet, clear } = hooks.createHookSet();
