// Types for a hook that is declared separately from the call that adds it, as in a plugin's own
// module. The compiler has no call from which to infer the parameters of such a hook.
import type { HookSignature } from './hook-signatures.js';
import type { Method, MethodName } from './methods.js';
import type { HookOptions } from './options.js';
import type { TargetMethodInfo } from './method-info.js';

/**
 * `HookOptions`, except that `undo` can be any function. The parameters of `undo` depend on the
 * other options, so no single signature would fit.
 */
type StandaloneOptions = Omit<HookOptions, 'undo'> & { undo?: Method | undefined };
type NoOptions = Record<never, never>;

type StandaloneHook<Kind, Owner, Name, Options> = HookSignature<
  Kind,
  TargetMethodInfo<Owner, Name, Options>,
  Options,
  'inferred'
>;

/**
 * A before hook for a method of `Owner`. `Options` is the type of the options that you will add the
 * hook with.
 * @example
 * const trim: BeforeHook<Editor, 'save'> = (doc) => { doc.text = doc.text.trim(); };
 */
export type BeforeHook<
  Owner,
  Name extends MethodName<Owner> | RegExp,
  Options extends StandaloneOptions = NoOptions,
> = StandaloneHook<'before', Owner, Name, Options>;

/**
 * An after hook for a method of `Owner`. `Options` is the type of the options that you will add the
 * hook with.
 * @example
 * const audit: AfterHook<Editor, 'save', { context: true }> = (call) =>
 *   log(call.args, call.result);
 */
export type AfterHook<
  Owner,
  Name extends MethodName<Owner> | RegExp,
  Options extends StandaloneOptions = NoOptions,
> = StandaloneHook<'after', Owner, Name, Options>;

/**
 * An around hook for a method of `Owner`. `Options` is the type of the options that you will add
 * the hook with.
 * @example
 * const cached: AroundHook<Editor, 'load'> = (next, id) => cache.get(id) ?? next();
 */
export type AroundHook<
  Owner,
  Name extends MethodName<Owner> | RegExp,
  Options extends StandaloneOptions = NoOptions,
> = StandaloneHook<'around', Owner, Name, Options>;

/**
 * An onError hook for a method of `Owner`. `Options` is the type of the options that you will add
 * the hook with.
 * @example
 * const report: ErrorHook<Editor, 'save'> = (error) => console.error(error);
 */
export type ErrorHook<
  Owner,
  Name extends MethodName<Owner> | RegExp,
  Options extends StandaloneOptions = NoOptions,
> = StandaloneHook<'onError', Owner, Name, Options>;
