import { addHooks, removeHook } from '../registry/changes.js';
import { labelOf } from '../registry/locate.js';
import { notesOn } from '../registry/notes.js';
import { registryAt } from '../registry/chain.js';
import type { Key, Registry } from '../registry/registry.js';
import type { Kind, Spec } from '../registry/spec.js';
import { readSpec } from '../registry/read-spec.js';
import { isFunction, isObject, refuse, type Fn } from '../primitives/values.js';
import { wrap } from '../wrapper/wrap.js';

type SpecReader = (label: string) => Spec;

/** Decorators are applied bottom to top, so each one goes in front of those already there. */
function addFirst(registry: Registry, spec: Spec): void {
  const below = [...registry.hooks.values()];
  for (const hook of [...below].reverse()) removeHook(hook);
  for (const each of [spec, ...below]) addHooks([registry], each);
}

/**
 * A standard decorator is not shown its class. The wrapper learns its owner from the first
 * instance, or from a mixin function that finds it earlier.
 */
function awaitOwner(registry: Registry, context: ClassMethodDecoratorContext): void {
  registry.adopt = (holder) => {
    const own = Object.getOwnPropertyDescriptor(holder, context.name);
    // A class's own method is not enumerable; a copy made by assignment is.
    if (own?.value !== registry.wrapper || own.enumerable) return;
    registry.adopt = undefined;
    registry.owner = holder;
    registry.label = labelOf(holder, holder, context.name);
    registry.version++;
    notesOn(registry).wrapped = true;
  };
  context.addInitializer(function () {
    const visit = (holder: unknown): void => {
      if (!registry.adopt || !isObject(holder)) return;
      // From the top down, as the class that declares the method stands above any copy.
      visit(Object.getPrototypeOf(holder));
      registry.adopt?.(holder);
    };
    visit(this);
  });
}

function decorateStandard(method: Fn, context: DecoratorContext, read: SpecReader): Fn {
  const label = String(context.name);
  if (context.kind !== 'method') {
    refuse(`hook ${label}`, `only a method can be decorated, not this ${context.kind}`);
  }
  const spec = read(label);
  const descriptor = { value: method, writable: true, enumerable: false, configurable: true };
  const site = { key: context.name, label, method, descriptor };
  // A decorator further down the stack may have made the wrapper.
  const stacked = registryAt(method, undefined, context.name);
  const registry = stacked ?? wrap(site);
  if (!stacked) awaitOwner(registry, context);
  addFirst(registry, spec);
  return registry.wrapper;
}

function decorateLegacy(
  owner: object,
  key: Key | undefined,
  descriptor: PropertyDescriptor | undefined,
  read: SpecReader,
): PropertyDescriptor {
  const label = key === undefined ? (owner as Fn).name : labelOf(owner, owner, key);
  const method: unknown = descriptor?.value;
  if (!isFunction(method)) {
    refuse(`hook ${label}`, 'only a method can be decorated, not a field, an accessor or a class');
  }
  const spec = read(label);
  const site = { owner, key, label, method, descriptor: { ...descriptor } };
  const registry = registryAt(method, owner, key) ?? wrap(site);
  notesOn(registry).wrapped = true;
  addFirst(registry, spec);
  return { ...descriptor, value: registry.wrapper };
}

/** Makes `@kind(options?, fn)`, which serves both kinds of decorator. */
export const createDecorator =
  (kind: Kind) =>
  (...args: unknown[]): unknown => {
    const isApplied =
      args.length > 2 || (args[1] as DecoratorContext | undefined)?.kind === 'method';
    if (isApplied) refuse(`apply @${kind}`, `it needs a hook, as in @${kind}(fn)`);
    const read: SpecReader = (label) => readSpec(`hook ${label}`, kind, args);
    return (target: object, context?: DecoratorContext | Key, descriptor?: PropertyDescriptor) =>
      typeof context === 'object'
        ? decorateStandard(target as Fn, context, read)
        : decorateLegacy(target, context, descriptor, read);
  };
