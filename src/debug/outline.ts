// Collects what `explain` shows of a method, for both the text and the Mermaid output.
import { findIndirectHooks, PATCH, type IndirectHook } from '../plan/indirect-hooks.js';
import { orAnonymous } from '../plan/labels.js';
import { planOf, type Plan } from '../plan/plan.js';
import type { PlannedHook } from '../plan/planned-hook.js';
import { labelOf } from '../primitives/labels.js';
import type { Key } from '../primitives/values.js';
import { chainOf, registryOf } from '../registry/chain.js';
import type { Registry } from '../registry/registry.js';
import { signatureOf } from '../signature/signature.js';
import type { FoundMethod } from '../wrapper/find-method.js';

export interface Outline {
  /** Such as `User#save(validate, version), style callback`. */
  readonly title: string;
  readonly hooks: readonly PlannedHook[];
  /** Set if the method overrides or patches another hooked method. The note names that method. */
  readonly note?: string | undefined;
  /** The outline of the method that the note names, if that method's hooks are to be shown too. */
  readonly inner?: Outline | undefined;
}

type MethodHeading = Pick<Plan, 'label' | 'signature' | 'style'>;

/** An unnamed parameter is shown as `_`. */
function titleOf({ label, signature: { names, rest }, style }: MethodHeading): string {
  const parameters = [...names.map((name) => name ?? '_'), ...(rest ? ['...'] : [])];
  const title = `${orAnonymous(label)}(${parameters.join(', ')})`;
  return style ? `${title}, style ${style}` : title;
}

function outlineOfDirectHooks(registry: Registry): Outline {
  const plan = planOf(registry);
  return { title: titleOf(plan), hooks: plan.hooks };
}

const noteOn = ({ site }: Registry, { via }: IndirectHook): string =>
  via !== PATCH
    ? `overrides ${site.label}, whose hooks run at super`
    : `stands over ${site.label}, whose hooks run if it calls that`;

/** Returns the outline for `explain(wrapper)`. It names the nearest parent, but not its hooks. */
export function outlineOfWrapper(registry: Registry): Outline {
  // A chain stops at an override, so search for the parent from the chain's last owner upwards.
  const { owner, key } = chainOf(registry).at(-1)!.site;
  const [nearest] = owner ? findIndirectHooks(owner, key!, registry) : [];
  // A wrapper may only inherit its hooks. Name the nearest method that has hooks of its own.
  const named = nearest && chainOf(nearest.registry).find(({ hooks }) => hooks.size);
  return { ...outlineOfDirectHooks(registry), note: named && noteOn(named, nearest) };
}

/**
 * Returns the outline for `explain(target, key)`. The outline of each hooked method that the call
 * reaches through an override or a patch is nested inside the outline of the previous method.
 */
export function outlineOfMethod({ owner, holder, method }: FoundMethod, key: Key): Outline {
  const registry = registryOf(method);
  const indirectHooks = findIndirectHooks(owner, key, registry);
  const firstOfEachWrapper = indirectHooks.filter(
    (hook, index) => hook.registry !== indirectHooks[index - 1]?.registry,
  );
  // Build the outlines from the inside out, so start with the farthest parent.
  let nested: Pick<Outline, 'note' | 'inner'> = {};
  for (const hook of firstOfEachWrapper.reverse()) {
    nested = {
      note: noteOn(hook.registry, hook),
      inner: { ...outlineOfDirectHooks(hook.registry), ...nested },
    };
  }
  if (registry) return { ...outlineOfDirectHooks(registry), ...nested };

  const label = labelOf(holder, holder, key);
  const title = titleOf({ label, signature: signatureOf(method), style: undefined });
  return { title, hooks: [], ...nested };
}
