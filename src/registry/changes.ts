import { share } from '../primitives/realm.js';
import { takeOrder } from './order.js';
import { isExplicit, slotOf, type Hook, type Registry } from './registry.js';
import type { Spec } from './spec.js';
import { watchSignal } from '../primitives/signals.js';
import { declaredSignature } from '../signature/signature.js';

const clock = share('clock', { time: 0 });

export function noteRemoval(registry: Registry, specs: readonly Spec[]): void {
  registry.removal = { time: ++clock.time, sync: specs.every((spec) => spec.options.sync) };
  registry.version++;
}

export function removeHook(hook: Hook): void {
  const { registry, order } = hook;
  const slot = slotOf(hook.kind, order);
  if (registry.hooks.get(slot) !== hook) return;
  registry.hooks.delete(slot);
  hook.release?.();
  // So that adding and removing a hook in a loop does not drive orders up.
  if (order === registry.topOrder && !isExplicit(hook)) registry.topOrder--;
  noteRemoval(registry, [hook]);
}

/** An earlier abort listener runs before ours, and may keep the event from reaching it. */
export function removeAborted({ hooks }: Registry): void {
  for (const hook of hooks.values()) if (hook.options.signal?.aborted) removeHook(hook);
}

/** Adds one spec to each of the registries. Returns a function that removes it from all. */
export function addHooks(registries: readonly Registry[], spec: Spec): () => void {
  const { kind, options, members } = spec;
  const { signal, params } = options;
  const hooks: Hook[] = [];
  const remove = (): void => hooks.forEach(removeHook);
  let claimed = false;
  const claim = (): boolean => {
    if (claimed) return false;
    remove();
    return (claimed = true);
  };

  for (const registry of registries) {
    if (signal?.aborted) {
      noteRemoval(registry, [spec]);
      continue;
    }
    const order = options.order ?? takeOrder(registry, kind);
    const slot = slotOf(kind, order);
    const replaced = registry.hooks.get(slot);
    const hook: Hook = { kind, options, members, registry, order, time: ++clock.time };
    if (replaced) removeHook(replaced);
    if (options.once) hook.claim = claim;
    if (signal) hook.release = watchSignal(signal, () => removeHook(hook));
    if (params) registry.declared = declaredSignature(params);
    registry.hooks.set(slot, hook);
    registry.version++;
    hooks.push(hook);
  }
  return remove;
}
