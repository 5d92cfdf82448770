import { labelOf } from '../primitives/labels.js';
import { NativePromise } from '../primitives/promises.js';
import { refuse } from '../primitives/refuse.js';
import { isFunction, type Fn, type Key } from '../primitives/values.js';
import { addToRegistries, removeHook, type AddedHook } from '../registry/add-remove.js';
import { ownRegistryAt } from '../registry/chain.js';
import { recordAsLatest } from '../registry/patches/wrapper-history.js';
import { byAge } from '../registry/registered-hook.js';
import type { Registry } from '../registry/registry.js';
import { readSpec, splitArguments, type HookSpec } from '../registry/spec.js';
import type { HookKind } from '../types/options.js';
import { wrap } from '../wrapper/wrap.js';
import { addWithChecks } from './add-with-checks.js';
import { resolveOwnerLater } from './decorator-owner.js';

/** Validates the decorator's arguments. `label` names the method in error messages. */
type SpecReader = (label: string) => HookSpec;

/**
 * Puts the hook first in the registry, by removing the existing hooks and adding them again after
 * it. Decorators are applied from bottom to top, but their hooks must run from top to bottom.
 */
function addFirst(registry: Registry, spec: HookSpec): void {
  function add(): AddedHook {
    const existing = [...registry.hooks.values()].sort(byAge);
    existing.forEach(removeHook);
    const added = addToRegistries([registry], spec);
    for (const hook of existing) addToRegistries([registry], hook);
    return added;
  }
  // Delay the warning about a missing style by a microtask, because a decorator above this one may
  // still declare the style.
  addWithChecks(spec, [{ site: registry.site, registry }], add, (warn) =>
    NativePromise.resolve().then(warn),
  );
}

function decorateStandard(method: Fn, context: DecoratorContext, readHookSpec: SpecReader): Fn {
  const label = String(context.name);
  if (context.kind !== 'method') {
    refuse(`hook ${label}`, `only a method can be decorated, not this ${context.kind}`);
  }
  const spec = readHookSpec(label);
  // A decorator below this one may already have created the wrapper.
  let registry = ownRegistryAt(method, undefined, context.name);
  if (!registry) {
    registry = wrap({ key: context.name, label, method, ownDescriptor: { value: method } });
    resolveOwnerLater(registry, context);
  }
  addFirst(registry, spec);
  return registry.wrapper;
}

/** Decorates a method under TypeScript's `experimentalDecorators`. */
function decorateLegacy(
  owner: object,
  key: Key | undefined,
  descriptor: PropertyDescriptor | undefined,
  readHookSpec: SpecReader,
): PropertyDescriptor {
  const label = key === undefined ? (owner as Fn).name : labelOf(owner, owner, key);
  const method: unknown = descriptor?.value;
  if (!isFunction(method)) {
    refuse(`hook ${label}`, 'only a method can be decorated, not a field, an accessor or a class');
  }
  const spec = readHookSpec(label);
  const site = { owner, key, label, method, ownDescriptor: { ...descriptor } };
  const registry = ownRegistryAt(method, owner, key) ?? wrap(site);
  addFirst(registry, spec);
  recordAsLatest(registry);
  return { ...descriptor, value: registry.wrapper };
}

/**
 * Creates a decorator factory such as `before`. It supports both standard decorators and
 * TypeScript's `experimentalDecorators`.
 */
export const createDecorator =
  (kind: HookKind) =>
  (...args: unknown[]): unknown => {
    // If the user writes `@before` instead of `@before(fn)`, this factory is itself called as a
    // decorator. `args` is then `(method, context)`, or `(target, key, descriptor)` under
    // `experimentalDecorators`.
    const isBareDecorator =
      args.length > 2 || (args[1] as DecoratorContext | undefined)?.kind === 'method';
    if (isBareDecorator) refuse(`apply @${kind}`, `it needs a hook, as in @${kind}(fn)`);
    const readHookSpec: SpecReader = (label) =>
      readSpec(`hook ${label}`, kind, splitArguments(args));
    return (target: object, context?: DecoratorContext | Key, descriptor?: PropertyDescriptor) =>
      typeof context === 'object'
        ? decorateStandard(target as Fn, context, readHookSpec)
        : decorateLegacy(target, context, descriptor, readHookSpec);
  };
