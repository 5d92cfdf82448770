import {
  CrispHooksMixin,
  CrispPrePostHooksMixin,
  EventEmitterMixin,
} from './compat/crisphooks/mixins.js';

export { CrispHooksMixin, CrispPrePostHooksMixin, EventEmitterMixin };

/**
 * Named hooks with priorities and error handlers.
 * @example
 * const hooks = new CrispHooks().hook('save', validate);
 * await hooks.trigger('save', record);
 */
export class CrispHooks extends CrispHooksMixin(class {}) {}

/**
 * `CrispHooks` with `pre` and `post` hooks.
 * @example
 * const hooks = new CrispPrePostHooks().pre('save', validate);
 * await hooks.triggerPre('save', record);
 */
export class CrispPrePostHooks extends CrispPrePostHooksMixin(CrispHooks) {}

export default CrispHooks;
