import { isLanguageRoot } from '../primitives/properties.js';
import { isFunction } from '../primitives/values.js';
import { chainOf } from '../registry/chain.js';
import { notesOn } from '../registry/notes.js';
import type { Registry } from '../registry/registry.js';
import type { Spec } from '../registry/spec.js';
import { signatureOf } from '../signature/signature.js';

/** What stands for the owner's class: an instance's prototype, or else the owner itself. */
function classOf(owner: object): object {
  if (isFunction(owner) || Object.hasOwn(owner, 'constructor')) return owner;
  const prototype: object | null = Object.getPrototypeOf(owner);
  return prototype && !isLanguageRoot(prototype) ? prototype : owner;
}

/**
 * A method that reads `arguments` takes more than it declares. A hook that expects one of those
 * gets `data` instead, and a guard would let everything through.
 */
export function warnOfHiddenParameters(registry: Registry, spec: Spec): void {
  const { isDoubtful, names, rest } = registry.signature;
  if (!isDoubtful || rest) return;
  const { kind, options, members } = spec;
  if (kind !== 'before' && kind !== 'around') return;
  if (options.argArray || options.argMap || options.context) return;

  const placeOfData = names.length + (kind === 'around' ? 1 : 0);
  const expectsArgument = members.some(({ fn }) => {
    const parameters = signatureOf(fn).names;
    return placeOfData < parameters.length && parameters[placeOfData] !== 'data';
  });
  if (!expectsArgument || chainOf(registry).some((link) => link.declared)) return;

  const notes = notesOn(classOf(registry.owner ?? registry.wrapper), registry.key ?? '');
  if (notes.hasWarned) return;
  notes.hasWarned = true;
  console.warn(
    `bluebird-hooks: ${registry.label} reads "arguments", so a hook gets data where it may expect argument ${names.length + 1}. Declare the method's parameters with the params option.`,
  );
}
