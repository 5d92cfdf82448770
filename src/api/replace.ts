// The option `replace`, where a spy or a patch has covered the hook that it names.
import { ownValueOf, peek } from '../primitives/properties.js';
import { sourceOf } from '../primitives/values.js';
import { removeHook, type Turns } from '../registry/changes.js';
import { namesakesOf } from '../registry/lookup.js';
import { leadsTo } from '../registry/patches.js';
import { registriesAt } from '../registry/places.js';
import type { Registry } from '../registry/registry.js';
import type { Spec } from '../registry/spec.js';
import type { Location } from '../wrapper/install.js';
import { fitsStyle } from './check-style.js';

/** Stubs leave a trail of wrappers that are gone. One that lasts is among the first or the last. */
const KEPT_AT_EACH_END = 3;

const PASSES_THIS_ON = /\.(?:apply|call)\(/;

/** The registries of the place that have a hook for the spec to replace, the latest first. */
const holdersAt = (owner: object, key: Location['key'], spec: Spec): Registry[] =>
  registriesAt(owner, key).filter((registry) => namesakesOf(registry, spec).length);

/** Under a patch that shows that it calls the old hook, the new one takes that very place. */
export function locationFor(location: Location, spec: Spec): Location {
  if (!spec.options.replace) return location;
  const { owner, key, method } = location;
  const registry = holdersAt(owner, key, spec).find(({ wrapper }) => leadsTo(method, wrapper));
  return registry ? { ...location, registry } : location;
}

/** A patch that takes any arguments hides the parameters against which the hook was written. */
function borrowSignature(registry: Registry, covered: Registry): void {
  const { version, signature, method } = registry;
  if (version || signature.names.length || !PASSES_THIS_ON.test(sourceOf(method))) return;
  registry.signature = covered.declared ?? covered.signature;
}

/** Of the wrappers that have the hook, one runs it: that which the owner gives, or else the first to ask. */
function takeTurns(registries: readonly Registry[], turns: Turns): void {
  let last: { given: unknown; runner: Registry } | undefined;
  function isTurnOf(registry: Registry): boolean {
    const [owner, key] = [registry.owner!, registry.key!];
    const given = ownValueOf(owner, key) ?? peek(owner, key);
    if (!last || last.given !== given) {
      last = { given, runner: registries.find(({ wrapper }) => wrapper === given) ?? registry };
    }
    return last.runner === registry;
  }
  for (const registry of registries) turns.set(registry, () => isTurnOf(registry));
}

/**
 * The other wrappers that have the old hook get the new one too. Nobody can tell whether a call
 * reaches them now, or will once a spy is restored, and takes the upper wrapper with it.
 */
export function coveredTurns(registries: readonly Registry[], spec: Spec): Turns | undefined {
  if (!spec.options.replace || spec.options.signal?.aborted) return;
  const turns: Turns = new Map();
  for (const registry of registries) {
    const others = holdersAt(registry.owner!, registry.key!, spec).filter(
      (each) => each !== registry,
    );
    if (!others.length) continue;
    borrowSignature(registry, others[0]!);
    const kept = others.filter(
      (other, index) =>
        Math.min(index, others.length - 1 - index) < KEPT_AT_EACH_END && fitsStyle(spec, other),
    );
    for (const other of others) {
      if (!kept.includes(other)) namesakesOf(other, spec).forEach(removeHook);
    }
    takeTurns([registry, ...kept], turns);
  }
  return turns;
}
