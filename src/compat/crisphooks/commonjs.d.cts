// Under `require`, the module is `CrispHooks` itself, with the named exports on it.
import named = require('../../crisphooks.js');

type Constructor = typeof named.CrispHooks;
type Exports = typeof named;
// Not an intersection, whose members `import * as` would lose.
interface Module extends Constructor, Exports {}

declare const CrispHooks: Module;
type CrispHooks = named.CrispHooks;

declare namespace CrispHooks {
  type CrispHooks = named.CrispHooks;
  type CrispPrePostHooks = named.CrispPrePostHooks;
  type Emitter = named.Emitter;
  type Hookable = named.Hookable;
  type PrePost = named.PrePost;
}

export = CrispHooks;
