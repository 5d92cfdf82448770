// Tests the types that a CommonJS module gets from `require`.
import hooks = require('bluebird-hooks');
import compat = require('bluebird-hooks/before-after-hook');
import CrispHooks = require('bluebird-hooks/crisphooks');

export class Model {
  static before = hooks.before;
  save(version: number) {
    return version;
  }
}
Model.before('save', (version) => version.toFixed());
// @ts-expect-error a misspelt name
Model.before('svae', () => {});
new compat.Singular<{ id: number }>().before((options) => options.id.toFixed());

export const singular: compat.HookSingular = new compat.Singular();
export const collection: InstanceType<compat['Collection']> = new compat();
export const crisp: CrispHooks = new CrispHooks().hook('a', () => {});
export const prePost: CrispHooks.CrispPrePostHooks = new CrispHooks.CrispPrePostHooks();
export class Store extends CrispHooks {}
