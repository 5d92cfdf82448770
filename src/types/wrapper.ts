import type { Method, ResultOf } from './methods.js';
import type { AllowUndefined, HookKind, StoredOptions } from './options.js';
import type { StyledMethod } from './styles.js';

/**
 * One hook as `$$hooks` shows it, with the options that it was given.
 * @example
 * const names = Object.values(doc.save.$$hooks.before).map((entry: HookEntry) => entry.name);
 */
export interface HookEntry extends Readonly<StoredOptions<never>> {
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
export type WrapperProperties<Fn> = {
  /** The unhooked function. Assigning it swaps the implementation and keeps the hooks. */
  core: Fn;
  /** A frozen view of the hooks. */
  readonly $$hooks: HooksView;
};

// Both are intersections, so that an alias of them keeps its name in a user's declarations.

/** A hooked method. `EntryPromise` is what it returns where it returns a promise. */
export type Wrapper<Fn, Style, EntryPromise> = WrapperProperties<Fn> &
  StyledMethod<Fn, Style, EntryPromise>;

/** A method that returns a plain promise already keeps its type, and so its type parameters. */
export type NativeWrapper<Fn, Style, Result = ResultOf<Fn>> = WrapperProperties<Fn> &
  (unknown extends Result
    ? StyledMethod<Fn, Style, Promise<Awaited<Result>>>
    : [Style, Promise<Awaited<Result>>, Result] extends ['promise', Result, Promise<unknown>]
      ? Fn
      : StyledMethod<Fn, Style, Promise<Awaited<Result>>>);

/**
 * Hooks by order, as `hookify` takes them and `$$hooks` shows them.
 * @example
 * const before: HookTable = { 1: { fn: validate }, 2: { fn: scan, thread: 'uploads' } };
 */
export interface HookTable {
  readonly [order: string]: AllowUndefined<HookEntry> & Pick<HookEntry, 'fn'>;
}

/** What follows the function in `hookify`: two tables, or the key and the list that `map` passes. */
export type HookifyTables = [
  before?: HookTable | PropertyKey | null,
  after?: HookTable | object | null,
];
