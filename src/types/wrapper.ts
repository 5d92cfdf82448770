// The types of a wrapper, which is the function that replaces a hooked method.
import type { Method, ResultOf } from './methods.js';
import type { AllowUndefined, HookKind, StoredOptions } from './options.js';
import type { StyledMethod } from './styles.js';

/**
 * One hook in `$$hooks`, including the options with which it was added.
 * @example
 * const names = Object.values(doc.save.$$hooks.before).map((entry: HookEntry) => entry.name);
 */
export interface HookEntry extends Readonly<StoredOptions<never>> {
  readonly fn: Method | readonly Method[] | { readonly [name: string]: Method };
  readonly name: string;
  readonly thread: string;
  readonly order: number;
  /**
   * The object on which the hook was added. For an inherited hook, this is the ancestor.
   *
   * The owner is `undefined` in two cases:
   * - The hook belongs to a function from `hookify`.
   * - A standard decorator added the hook, and the library has not found the class yet. Such a
   *   decorator is not told its class. Creating an instance is one way for the library to find it.
   */
  readonly owner: object | undefined;
}

/**
 * The type of `$$hooks`. It lists every hook that a call would run, including inherited hooks,
 * keyed by kind and then by order.
 * @example
 * const view: HooksView = doc.save.$$hooks;
 */
export interface HooksView extends Readonly<
  Record<HookKind, { readonly [order: string]: HookEntry }>
> {
  /** The wrapper's owner: the class, prototype or instance on which it is installed. */
  readonly $$context: object | undefined;
  /**
   * The method's parameter names, excluding a rest parameter. A parameter without a name, such as a
   * destructured parameter, is listed as `undefined`.
   */
  readonly $$argList: readonly (string | undefined)[];
}

/** The properties that a wrapper has in addition to those of the original method. */
export type WrapperProperties<Fn> = {
  /**
   * The function that runs between the hooks. It is the original method at first. Assign to it to
   * replace the implementation and keep the hooks.
   */
  core: Fn;
  /** A frozen view of the hooks. */
  readonly $$hooks: HooksView;
};

// `Wrapper` and `NativeWrapper` must be intersections at the top level, so that users can export
// the result of `hookify`. The compiler then writes their public alias, `HookedMethod`, into the
// user's declaration file. With a conditional type, it would lose that alias and report an error.

/** A hooked method. `EntryPromise` is its return type whenever it returns a promise. */
export type Wrapper<Fn, Style, EntryPromise> = WrapperProperties<Fn> &
  StyledMethod<Fn, Style, EntryPromise>;

/**
 * A hooked method on the native entry point. If the method already returns a native promise and the
 * style is 'promise', its type is left as it is. This preserves the type parameters of a generic
 * method, which a rebuilt signature would lose:
 *
 *   const echo = hookify(async <Row>(row: Row) => row);
 *   const result: Promise<number> = echo(1);
 *
 * The first condition catches a result of type `any`, which would otherwise count as a promise. The
 * tuple in the second condition makes three checks:
 *
 * 1. The style is 'promise'.
 * 2. A plain promise is assignable to `Result`, which excludes a subtype that has extra methods.
 * 3. `Result` is a promise.
 */
export type NativeWrapper<Fn, Style, Result = ResultOf<Fn>> = WrapperProperties<Fn> &
  (unknown extends Result
    ? StyledMethod<Fn, Style, Promise<Awaited<Result>>>
    : [Style, Promise<Awaited<Result>>, Result] extends ['promise', Result, Promise<unknown>]
      ? Fn
      : StyledMethod<Fn, Style, Promise<Awaited<Result>>>);

/**
 * A table of hooks, keyed by order. `hookify` accepts such tables, and `$$hooks` contains them.
 * @example
 * const before: HookTable = { 1: { fn: validate }, 2: { fn: scan, thread: 'uploads' } };
 */
export interface HookTable {
  readonly [order: string]: AllowUndefined<HookEntry> & Pick<HookEntry, 'fn'>;
}

/**
 * The parameters of `hookify` after the function: a table of before hooks and a table of after
 * hooks.
 *
 * The types `PropertyKey` and `object` are allowed so that `fns.map(hookify)` compiles. `map` also
 * passes an index or key, and the whole collection. `hookify` ignores those two arguments.
 */
export type HookifyTables = [
  before?: HookTable | PropertyKey | null,
  after?: HookTable | object | null,
];
