// Builds the names and details of hooks that the debugging tools print. Most are shared by the
// plain and the Mermaid output of `explain`.
import { anonymousLabel, hasSeveralAnonymousMembers, orAnonymous } from '../plan/labels.js';
import type { PlannedHook } from '../plan/planned-hook.js';
import { isFunction, sourceOf } from '../primitives/values.js';
import type { Registry } from '../registry/registry.js';
import type { HookMember } from '../registry/spec.js';

const EXCERPT_LENGTH = 40;

/**
 * Whether a trace's span belongs to a hook or an undo that has no name. A name such as `', '` also
 * counts, because a group's undo is named by joining the names of the group's members.
 */
export const isAnonymous = ({ kind, name }: { kind: string; name: string }): boolean =>
  kind !== 'method' && /^(, )*$/.test(name);

function ownerLabelOf({ site: { owner, key, label } }: Registry): string {
  if (!owner) return 'decorator';
  // A label such as `User#save` is the class name, one separator and the method's key.
  const className = label.slice(0, -String(key).length - 1);
  // An instance inherits its `constructor`. Comparing the name rules out a prototype that was
  // assigned as in `User.prototype = { … }`, which inherits `Object` as its `constructor`.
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

/** Returns a member's name, prefixed with its group's name if the group has one. */
export type Namer = (planned: PlannedHook, member: HookMember) => string;

/**
 * Creates the `Namer` for a method's hooks. If they have several anonymous functions, each is shown
 * with its order and the start of its source, so that the reader can tell them apart.
 */
export function namerFor(hooks: readonly PlannedHook[]): Namer {
  const hasSeveralAnonymous = hasSeveralAnonymousMembers(hooks);
  return ({ registered: hook, order }, member) => {
    const group = member.key !== undefined && hook.options.name ? `${hook.options.name}: ` : '';
    if (member.name || !hasSeveralAnonymous) return group + orAnonymous(member.name);
    return `${group}${anonymousLabel(order, member.key)} ${excerptOf(member)}`;
  };
}

/** Lists the hook's owner, and the options that change how the hook runs. */
export function detailsOf({ registered: { registry, options }, stage }: PlannedHook): string {
  const details = [ownerLabelOf(registry)];
  if (stage) details.push(`stage ${stage}`);
  for (const flag of ['undo', 'once', 'abortable', 'sync'] as const) {
    if (options[flag]) details.push(flag);
  }
  if (options.timeout !== undefined) details.push(`timeout ${options.timeout} ms`);
  return details.join(', ');
}
