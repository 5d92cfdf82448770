// The declarations for `require('bluebird-hooks/before-after-hook')`, which returns the `Hook`
// constructor with the named exports as its properties. `tsup.config.ts` copies this file to
// `dist`.
import named = require('../../before-after-hook.js');

type HookConstructor = typeof named.Hook;
type HookExports = typeof named;

declare const Hook: Hook.Module;
type Hook = named.Hook;

declare namespace Hook {
  // `Module` must be an interface. If it were an intersection type, a user who writes `import * as`
  // would not see its properties. It is inside the namespace so that a user's declaration files can
  // refer to it.
  /** The type of the module under `require`. */
  interface Module extends HookConstructor, HookExports {}

  type Hook = named.Hook;
  type HookSingular<Options = any, Result = any, Failure = any> = named.HookSingular<
    Options,
    Result,
    Failure
  >;
  type HookCollection<
    Types extends AnyOperations = AnyOperations,
    Names extends keyof Types = keyof Types,
  > = named.HookCollection<Types, Names>;
}

type AnyOperations = Record<string, { Options?: any; Result?: any; Error?: any }>;

export = Hook;
