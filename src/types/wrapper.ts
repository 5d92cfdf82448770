import type { ArgumentsOf, Method, ResultOf } from './methods.js';
import type { HookKind, HookOptions } from './options.js';
import type { StyledMethod } from './styles.js';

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

/** What a hooked method has beside the method's own properties. */
export type WrapperMembers<Fn> = {
  /** The unhooked function. Assigning it swaps the implementation and keeps the hooks. */
  core: Fn;
  /** A frozen view of the hooks. */
  readonly $$hooks: HooksView;
};

/** A hooked method. */
export type Wrapper<Fn, Result> = WrapperMembers<Fn> &
  ((this: ThisParameterType<Fn>, ...args: ArgumentsOf<Fn>) => Result);

/** A hooked method in a style. `Unstyled` is its type without one. */
export type StyledWrapper<Fn, Style, Unstyled> = Style extends 'promise'
  ? Unstyled
  : WrapperMembers<Fn> & StyledMethod<Fn, Style, ResultOf<Unstyled>>;

/** A method that returns a plain promise already keeps its type, and so its type parameters. */
export type NativeWrapper<Fn, Result = ResultOf<Fn>> = unknown extends Result
  ? Wrapper<Fn, Promise<Awaited<Result>>>
  : [Promise<Awaited<Result>>, Result] extends [Result, Promise<unknown>]
    ? WrapperMembers<Fn> & Fn
    : Wrapper<Fn, Promise<Awaited<Result>>>;

/**
 * Hooks by order, as `hookify` takes them and `$$hooks` shows them.
 * @example
 * const before: HookTable = { 1: { fn: validate }, 2: { fn: scan, thread: 'uploads' } };
 */
export interface HookTable {
  readonly [order: string]: Partial<HookEntry> & Pick<HookEntry, 'fn'>;
}

/** What follows the function in `hookify`: two tables, or the key and the list that `map` passes. */
export type Tables = [before?: HookTable | PropertyKey | null, after?: HookTable | object | null];
