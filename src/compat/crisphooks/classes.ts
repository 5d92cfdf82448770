// The constructors `CrispHooks` and `CrispPrePostHooks`. They are plain functions because code for
// crisphooks 2 inherits from them with `CrispHooks.call(this)`, which throws for a `class`.
import { methodKeysOf, setName } from '../../primitives/properties.js';
import { refuse } from '../../primitives/refuse.js';
import { isObject, type Hash } from '../../primitives/values.js';
import { createTable } from './hook-table.js';
import { defineMethods, hookableMethods, prePostMethods } from './methods.js';
import type { CrispClass, CrispOptions, Hookable, PrePost } from './types.js';

/**
 * Prepares `owner` to hold hooks, by creating the table that stores them. With the option
 * `eventEmitter`, it also adds the methods `on` and `emit`.
 */
function initOwner(owner: unknown, options: CrispOptions | undefined): asserts owner is Hash {
  if (!isObject(owner)) refuse('set up hooks', 'there is no object to hold them');
  createTable(owner);
  if (options?.eventEmitter) {
    Object.assign(owner, { on: hookableMethods.hookSync, emit: hookableMethods.triggerSync });
  }
}

/**
 * Creates a constructor that has `methods` on its prototype, and the static method `addHooks`.
 * `addHooks` copies the methods to an existing object, and prepares that object to hold hooks.
 */
function createClass<Instance>(
  name: string,
  methods: object,
  parent?: CrispClass<object>,
): CrispClass<Instance> {
  function constructor(this: unknown, options?: CrispOptions): void {
    initOwner(this, options);
  }
  function addHooks(target: unknown, options?: CrispOptions): unknown {
    initOwner(target, options);
    for (const key of methodKeysOf(constructor.prototype)) target[key] = constructor.prototype[key];
    return target;
  }

  setName(name, constructor);
  if (parent) {
    Object.setPrototypeOf(constructor, parent);
    Object.setPrototypeOf(constructor.prototype, parent.prototype);
  }
  defineMethods(constructor, { addHooks });
  defineMethods(constructor.prototype, methods);
  return constructor as CrispClass<Instance>;
}

// This is an interface rather than an alias so that users can augment it, as they could a class.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CrispHooks extends Hookable {}

/**
 * A collection of named hooks, each with a priority and an optional error handler.
 * @example
 * const hooks = new CrispHooks().hook('save', validate);
 * await hooks.trigger('save', record);
 */
export const CrispHooks = createClass<CrispHooks>('CrispHooks', hookableMethods);

export interface CrispPrePostHooks extends CrispHooks, PrePost {}

/**
 * `CrispHooks` with `pre` and `post` hooks.
 * @example
 * const hooks = new CrispPrePostHooks().pre('save', validate);
 * await hooks.triggerPre('save', record);
 */
export const CrispPrePostHooks = createClass<CrispPrePostHooks>(
  'CrispPrePostHooks',
  prePostMethods,
  CrispHooks,
);
