// The types that both the main and the native entry point export.

export type { AddHook, HookSet, Remover } from './add-hook.js';
export type { CallWith, Hooks, Init, Mixins, Restore, Unhook, WithHooks } from './api.js';
export type { FailureOrigin, HookCall } from './call.js';
export type { Next } from './hook-signatures.js';
export type { MethodName } from './methods.js';
export type { Mixin } from './mixin.js';
export type {
  CallOptions,
  HookData,
  HookKind,
  HookOptions,
  HookState,
  MethodStyle,
} from './options.js';
export type { AfterHook, AroundHook, BeforeHook, ErrorHook } from './standalone.js';
export type { HookEntry, HooksView, HookTable } from './wrapper.js';
