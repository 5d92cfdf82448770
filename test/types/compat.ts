// Tests the types of the replacements for before-after-hook and crisphooks.
import Default, { Collection, Hook, Singular } from 'bluebird-hooks/before-after-hook';
import type { HookCollection, HookSingular } from 'bluebird-hooks/before-after-hook';
import {
  CrispHooks,
  CrispHooksMixin,
  CrispPrePostHooks,
  CrispPrePostHooksMixin,
  EventEmitterMixin,
} from 'bluebird-hooks/crisphooks';
import { typeOf } from './expect.js';

const hook = new Hook.Singular<{ foo: string }, { bar: number }, Error>();
typeOf(hook).is<HookSingular<{ foo: string }, { bar: number }, Error>>();
hook.before((options) => {
  // @ts-expect-error foo is a string
  options.foo = 42;
  options.foo = 'Forty-Two';
});
hook.api.wrap((method, options) => method(options));
typeOf(hook(() => ({ bar: 42 }), { foo: 'Forty-Two' })).is<Promise<{ bar: number }>>();
// @ts-expect-error a wrong result
hook(() => ({ foo: 42 }), { foo: 'Forty-Two' });
Singular().before((options) => options.anything.goes);

type Types = {
  add: { Options: { type: string }; Result: { id: number }; Error: Error };
  save: { Options: { type: string }; Result: { id: number } };
  destroy: { Options: { id: number } };
};
const hooks: HookCollection<Types> = new Default.Collection<Types>();
hooks.before('destroy', (options) => typeOf(options.id).is<number>());
hooks.error('add', (error) => typeOf(error).is<Error>());
hooks.error('save', (error) => error.anything.goes);
hooks.after('save', (result) => typeOf(result.id).is<number>());
hooks.remove('save', (result: { id: number }) => result);
hooks(['add', 'save'], () => ({ id: 1 })).then((result) => typeOf(result.id).is<number>());
// @ts-expect-error an unknown name
hooks.before('read', () => {});
new Collection().after('anything', (result) => result.anything.goes);

const crisp: CrispHooks = new CrispPrePostHooks()
  .pre('save', () => {})
  .hook('save', 2, (n: number) => n);
crisp.hook('save', () => {}, null, 5).triggerSync('save', 1);
typeOf(crisp.triggerWrap('save', async () => 'done')).is<Promise<string>>();
// @ts-expect-error a handler is a function
crisp.hook('save', 'handler');
class Store {
  constructor(readonly size: number) {}
}
const Hookable = EventEmitterMixin(CrispPrePostHooksMixin(CrispHooksMixin(Store)));
typeOf(new Hookable(1).on('change', () => {}).post('save', () => {}).size).is<number>();
// @ts-expect-error the base class's parameters stay
new Hookable('big');
