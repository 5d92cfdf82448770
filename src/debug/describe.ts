import type { Plan, Step } from '../plan/plan.js';
import type { Registry } from '../registry/registry.js';
import type { Member } from '../registry/spec.js';
import { isFunction } from '../primitives/values.js';

export const orAnonymous = (name: unknown): string => String(name) || '(anonymous)';

/** `User#save(validate, version)`, with `_` for a parameter that has no name. */
export function titleOf({ label, signature: { names, rest } }: Plan): string {
  const parameters = [...names.map((name) => name ?? '_'), ...(rest ? ['...'] : [])];
  return `${orAnonymous(label)}(${parameters.join(', ')})`;
}

function ownerOf({ owner, key, label }: Registry): string {
  if (!owner) return 'decorator';
  const className = label.slice(0, -String(key).length - 1);
  // A prototype has a constructor of its own, or was hooked through one that it does not name.
  const isInstance =
    !isFunction(owner) &&
    !Object.hasOwn(owner, 'constructor') &&
    owner.constructor?.name === className;
  return isInstance ? `${className} instance` : className;
}

/** A member's name, after the name of its group if that has one. */
export function memberNameOf({ hook }: Step, member: Member): string {
  const group = member.key !== undefined && hook.options.name;
  return (group ? `${group}: ` : '') + orAnonymous(member.name);
}

/** The owner, and the options that change how the hook runs. */
export function detailsOf({ hook: { registry, options } }: Step): string {
  const flags = (['undo', 'once', 'abortable', 'sync'] as const).filter((flag) => options[flag]);
  const timeout = options.timeout === undefined ? [] : [`timeout ${options.timeout} ms`];
  return [ownerOf(registry), ...flags, ...timeout].join(', ');
}
