// Functions rather than classes, so that `CrispHooks.call(this)` works.
import { methodKeysOf, setName } from '../../primitives/properties.js';
import { refuse } from '../../primitives/refuse.js';
import { isObject, type Hash } from '../../primitives/values.js';
import { createTable } from './hook-table.js';
import { defineMethods, hookableMethods, prePostMethods } from './methods.js';
import type { CrispClass, CrispOptions, Hookable, PrePost } from './types.js';

function initOwner(owner: unknown, options: CrispOptions | undefined): asserts owner is Hash {
  if (!isObject(owner)) refuse('set up hooks', 'there is no object to hold them');
  createTable(owner);
  if (options?.eventEmitter) {
    Object.assign(owner, { on: hookableMethods.hookSync, emit: hookableMethods.triggerSync });
  }
}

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

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- As with a class, users can augment it.
export interface CrispHooks extends Hookable {}

/**
 * Named hooks with priorities and error handlers.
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
