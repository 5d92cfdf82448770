import { addHooks } from '../registry/changes.js';
import { FROZEN, locate } from '../registry/locate.js';
import type { Adapter } from '../registry/registry.js';
import { KINDS, type Kind, type Options } from '../registry/spec.js';
import { readSpec, splitArguments } from '../registry/read-spec.js';
import { unhook } from './remove.js';
import type { Adders } from '../types/mixins.js';
import { isFunction, isObject, refuse, type Fn } from '../primitives/values.js';
import { install, wrap } from '../wrapper/wrap.js';

/** The functions that add hooks. Entry points differ only in the adapter for their promises. */
export function createAdders(adapter?: Adapter): Adders {
  function addHook(target: unknown, kind: Kind, methods: unknown, ...args: unknown[]): () => void {
    // Everything is checked before anything is changed.
    const [options] = splitArguments(args);
    const locations = locate('hook', target, methods, (options as Options).onProto);
    const spec = readSpec(`hook ${locations.map(({ label }) => label).join(', ')}`, kind, args);
    const registries = locations.map(install);
    for (const registry of registries) registry.adapter ??= adapter;
    return addHooks(registries, spec);
  }

  const mixins: Record<string, unknown> = { unhook };
  for (const kind of KINDS) {
    mixins[kind] = function (this: unknown, methods: unknown, ...args: unknown[]) {
      addHook(this, kind, methods, ...args);
      return this;
    };
  }

  function init(target: unknown): unknown {
    const request = 'attach the mixin functions';
    if (!isObject(target)) refuse(request, 'the target must be a class or an object');
    const names = Object.keys(mixins).filter(
      (name) => name === 'before' || name === 'after' || !(name in target),
    );
    const isFree = (name: string): boolean =>
      Object.getOwnPropertyDescriptor(target, name)?.configurable ?? Object.isExtensible(target);
    if (!names.every(isFree)) refuse(request, FROZEN);
    for (const name of names) {
      Object.defineProperty(target, name, {
        value: mixins[name],
        writable: true,
        enumerable: false,
        configurable: true,
      });
    }
    return target;
  }

  function hookify(method: unknown): Fn {
    if (!isFunction(method)) refuse('hookify', 'it must be a function');
    const registry = wrap({ label: method.name, method, descriptor: { value: method } });
    registry.adapter = adapter;
    return registry.wrapper;
  }

  return { ...mixins, addHook, init, hookify } as Adders;
}
