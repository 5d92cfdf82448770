// Under `require`, the module is `Hook` itself, with the named exports on it.
import named = require('../../before-after-hook.js');

type HookConstructor = typeof named.Hook;
type HookExports = typeof named;

declare const Hook: Hook.Module;
type Hook = named.Hook;

declare namespace Hook {
  // An intersection would lose its members under `import * as`. The interface is in the namespace so
  // that a user's declaration files can refer to it.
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
