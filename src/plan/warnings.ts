import { isLanguageRoot } from '../primitives/properties.js';
import { isFunction } from '../primitives/values.js';
import { notesOn } from '../registry/notes.js';
import type { Registry, Site } from '../registry/registry.js';
import type { MethodStyle } from '../types/options.js';
import { orAnonymous } from './labels.js';

/** What stands for the owner's class: an instance's prototype, or else the owner itself. */
function classOf(owner: object): object {
  if (isFunction(owner) || Object.hasOwn(owner, 'constructor')) return owner;
  const prototype: object | null = Object.getPrototypeOf(owner);
  return prototype && !isLanguageRoot(prototype) ? prototype : owner;
}

/** Warns once for each class, method and topic. The text goes on from the method's name. */
export function warnOnce(site: Site & { wrapper?: object }, topic: string, text: string): void {
  const { owner, wrapper, key, label } = site;
  const warnings = (notesOn(classOf(owner ?? wrapper!), key ?? '').warnings ??= new Set());
  if (warnings.has(topic)) return;
  warnings.add(topic);
  console.warn(`bluebird-hooks: ${orAnonymous(label)} ${text}`);
}

/** `sign` is what shows that a promise does not suit the method, and `style` is the one that does. */
export function warnOfStyle(registry: Registry, sign: string, style: MethodStyle): void {
  warnOnce(
    registry,
    'style',
    `${sign}, but a hook makes it return a promise. Give the hook style: '${style}', or style: 'promise' if that is meant.`,
  );
}
