import type { ArgumentsOf, Method } from './methods.js';
import type { HookKind, HookOptions } from './options.js';

/**
 * One hook as `$$hooks` shows it, with the options that it was given.
 * @example
 * const names = Object.values(doc.save.$$hooks.before).map((entry: HookEntry) => entry.name);
 */
export interface HookEntry extends Readonly<HookOptions<never>> {
  readonly fn: Method | readonly Method[] | { readonly [name: string]: Method };
  readonly name: string;
  readonly thread: string;
  readonly order: number;
  /** The object that holds the wrapper to which the hook was added. */
  readonly owner: object | undefined;
}

/**
 * All that a wrapper would run, inherited hooks included, by kind and order.
 * @example
 * const view: HooksView = doc.save.$$hooks;
 */
export interface HooksView extends Readonly<
  Record<HookKind, { readonly [order: string]: HookEntry }>
> {
  /** The object that holds the wrapper. */
  readonly $$context: object | undefined;
  /** The parameter names, without a rest parameter; `undefined` for one that has no name. */
  readonly $$argList: readonly (string | undefined)[];
}

/** A hooked method. */
export interface Wrapper<Fn, Result> {
  (this: ThisParameterType<Fn>, ...args: ArgumentsOf<Fn>): Result;
  /** The unhooked function. Assigning it swaps the implementation and keeps the hooks. */
  core: Fn;
  /** A frozen view of the hooks. */
  readonly $$hooks: HooksView;
}
