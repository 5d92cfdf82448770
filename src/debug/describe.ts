import { anonymousLabel, hasSeveralAnonymousHooks, orAnonymous } from '../plan/labels.js';
import type { Plan } from '../plan/plan.js';
import type { PlannedHook } from '../plan/planned-hook.js';
import { isFunction, sourceOf } from '../primitives/values.js';
import { findIndirectHooks } from '../registry/patches/indirect-hooks.js';
import type { Registry } from '../registry/registry.js';
import type { HookMember } from '../registry/spec.js';

const EXCERPT_LENGTH = 40;

/** The undo of a group has the names of all its members. */
export const isAnonymous = ({ kind, name }: { kind: string; name: string }): boolean =>
  kind !== 'method' && /^(, )*$/.test(name);

/** `User#save(validate, version)`, with `_` for a parameter that has no name, and the style. */
export function titleOf({ label, signature: { names, rest }, style }: Plan): string {
  const parameters = [...names.map((name) => name ?? '_'), ...(rest ? ['...'] : [])];
  const title = `${orAnonymous(label)}(${parameters.join(', ')})`;
  return style ? `${title}, style ${style}` : title;
}

/** Names the nearest method whose hooks the plan lacks, but which its own method may call. */
export function notesOnMethod({ snapshots }: Plan): string[] {
  const chain = snapshots.map((snapshot) => snapshot.registry);
  const { owner, key } = chain.at(-1)!.site;
  const [indirect] = owner ? findIndirectHooks(owner, key!, chain) : [];
  if (!indirect) return [];
  const { label } = indirect.registry.site;
  return indirect.overrider
    ? [`overrides ${label}, whose hooks run at super`]
    : [`stands over ${label}, whose hooks run if it calls that`];
}

function ownerOf({ site: { owner, key, label } }: Registry): string {
  if (!owner) return 'decorator';
  const className = label.slice(0, -String(key).length - 1);
  // A prototype has a constructor of its own, or was hooked through one that it does not name.
  const isInstance =
    !isFunction(owner) &&
    !Object.hasOwn(owner, 'constructor') &&
    owner.constructor?.name === className;
  return isInstance ? `${className} instance` : className;
}

function excerptOf({ fn }: HookMember): string {
  const characters = [...sourceOf(fn).replace(/\s+/g, ' ')];
  const excerpt = characters.slice(0, EXCERPT_LENGTH).join('');
  return characters.length > EXCERPT_LENGTH ? `${excerpt}…` : excerpt;
}

/** Gives a member's name, after the name of its group if that has one. */
export type Namer = (planned: PlannedHook, member: HookMember) => string;

export function namerFor(plan: Plan): Namer {
  const isNumbered = hasSeveralAnonymousHooks(plan);
  return ({ registered: hook, order }, member) => {
    const group = member.key !== undefined && hook.options.name ? `${hook.options.name}: ` : '';
    if (member.name || !isNumbered) return group + orAnonymous(member.name);
    return `${group}${anonymousLabel(order, member.key)} ${excerptOf(member)}`;
  };
}

/** The owner, and the options that change how the hook runs. */
export function detailsOf({ registered: { registry, options }, stage }: PlannedHook): string {
  const details = [ownerOf(registry)];
  if (stage) details.push(`stage ${stage}`);
  for (const flag of ['undo', 'once', 'abortable', 'sync'] as const) {
    if (options[flag]) details.push(flag);
  }
  if (options.timeout !== undefined) details.push(`timeout ${options.timeout} ms`);
  return details.join(', ');
}
