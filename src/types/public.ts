export type { Next } from './hooks.js';
export type { MethodName } from './methods.js';
export type { Mixin, Mixins } from './mixins.js';
export type { HookData, HookKind, HookOptions } from './options.js';
export type { HookEntry, HooksView } from './wrapper.js';
