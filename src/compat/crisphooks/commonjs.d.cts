// Under `require`, the module is `CrispHooks` itself, with the named exports on it.
import named = require('../../crisphooks.js');

type CrispHooksConstructor = typeof named.CrispHooks;
type CrispHooksExports = typeof named;

declare const CrispHooks: CrispHooks.Module;
type CrispHooks = named.CrispHooks;

declare namespace CrispHooks {
  // An intersection would lose its members under `import * as`. The interface is in the namespace so
  // that a user's declaration files can refer to it.
  /** The type of the module under `require`. */
  interface Module extends CrispHooksConstructor, CrispHooksExports {}

  type CrispHooks = named.CrispHooks;
  type CrispPrePostHooks = named.CrispPrePostHooks;
  type Emitter = named.Emitter;
  type Hookable = named.Hookable;
  type PrePost = named.PrePost;
}

export = CrispHooks;
