// The declarations for `require('bluebird-hooks/crisphooks')`, which returns the `CrispHooks`
// constructor with the named exports as its properties. `tsup.config.ts` copies this file to
// `dist`.
import named = require('../../crisphooks.js');

type CrispHooksConstructor = typeof named.CrispHooks;
type CrispHooksExports = typeof named;

declare const CrispHooks: CrispHooks.Module;
type CrispHooks = named.CrispHooks;

declare namespace CrispHooks {
  // `Module` must be an interface. If it were an intersection type, a user who writes `import * as`
  // would not see its properties. It is inside the namespace so that a user's declaration files can
  // refer to it.
  /** The type of the module under `require`. */
  interface Module extends CrispHooksConstructor, CrispHooksExports {}

  type CrispHooks = named.CrispHooks;
  type CrispPrePostHooks = named.CrispPrePostHooks;
  type Emitter = named.Emitter;
  type Hookable = named.Hookable;
  type PrePost = named.PrePost;
}

export = CrispHooks;
