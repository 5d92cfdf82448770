import { classNameOf, labelOf } from '../primitives/labels.js';
import { describeValue, refuse } from '../primitives/refuse.js';
import { isFunction, isKey, isObject, type Key } from '../primitives/values.js';
import { registryOf } from '../registry/chain.js';
import type { Method, MethodName } from '../types/methods.js';
import { findMethod } from '../wrapper/find-method.js';
import { toMermaid } from './mermaid.js';
import { outlineOfMethod, outlineOfWrapper, type Outline } from './outline.js';
import { escapeUnprintable } from './terminal.js';
import { toText } from './text.js';

/**
 * How `explain` writes a plan.
 * @example
 * explain(doc.save, { format: 'mermaid' });
 */
export interface ExplainOptions {
  /** Default: `'text'`. */
  format?: 'text' | 'mermaid' | undefined;
}

function render(request: string, outline: Outline, options: unknown = {}): string {
  if (!isObject(options)) refuse(request, 'the options must be an object');
  const { format = 'text', ...others } = options as ExplainOptions;
  for (const name of Object.keys(others)) {
    refuse(request, `there is no option "${escapeUnprintable(name)}"`);
  }
  if (format !== 'text' && format !== 'mermaid') {
    refuse(request, 'the format must be "text" or "mermaid"');
  }
  return (format === 'text' ? toText : toMermaid)(outline);
}

function explainWrapper(method: unknown, options: unknown): string {
  const name = escapeUnprintable(String((isFunction(method) && method.name) || ''));
  const request = `explain ${name || 'this value'}`;
  const advice = isObject(method)
    ? `. Use explain(target, 'name'), which also shows the hooks that run at super`
    : '';
  const registry = registryOf(method) ?? refuse(request, `it is not a hooked method${advice}`);
  return render(request, outlineOfWrapper(registry), options);
}

function explainNamed(target: unknown, key: Key, options: unknown): string {
  if (!isObject(target)) {
    const request = escapeUnprintable(`explain ${describeValue(key)}`);
    refuse(request, 'the target must be a class or an object');
  }
  const found = findMethod(target, key);
  // With `explain(doc.save, 'mermaid')`, the user meant `{ format: 'mermaid' }`. Let
  // `explainWrapper` report the bad options.
  if (!found && registryOf(target)) return explainWrapper(target, key);

  const owner: unknown = found?.owner ?? (isFunction(target) ? target.prototype : target);
  const request = escapeUnprintable(`explain ${labelOf(target, owner, key)}`);
  if (!found) refuse(request, `${escapeUnprintable(classNameOf(target))} has no such method`);
  return render(request, outlineOfMethod(found, key), options);
}

/**
 * Describes what a call of a method would run: its hooks with their threads and groups, and each
 * hook's name, order and owner. If you pass a class or an object and the method's name, the
 * description includes the parent's hooks that run when an override calls `super`.
 * @example
 * console.log(explain(user, 'save'));
 * console.log(explain(user.save));
 */
export function explain<Target extends object>(
  target: Target,
  method: MethodName<Target> | (string & {}) | symbol,
  options?: ExplainOptions,
): string;
export function explain(method: Method, options?: ExplainOptions): string;
export function explain(first: unknown, second?: unknown, third?: unknown): string {
  return isKey(second) ? explainNamed(first, second, third) : explainWrapper(first, second);
}
