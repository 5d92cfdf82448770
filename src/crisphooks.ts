// A replacement for the package crisphooks. docs/migration.md lists the differences.

export {
  CrispHooks,
  CrispHooks as default,
  CrispPrePostHooks,
} from './compat/crisphooks/classes.js';
export {
  CrispHooksMixin,
  CrispPrePostHooksMixin,
  EventEmitterMixin,
} from './compat/crisphooks/mixins.js';
export type { Emitter, Hookable, PrePost } from './compat/crisphooks/types.js';
