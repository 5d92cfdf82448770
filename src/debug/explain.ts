import { planOf } from '../plan/plan.js';
import { refuse } from '../primitives/refuse.js';
import { isFunction, isObject } from '../primitives/values.js';
import { registryOf } from '../registry/chain.js';
import type { Method } from '../types/methods.js';
import { toMermaid } from './mermaid.js';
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

/**
 * Describes what a hooked method would run: phases, threads, groups, and each hook's name, order
 * and owner.
 * @example
 * console.log(explain(doc.save));
 */
export function explain(method: Method, options: ExplainOptions = {}): string {
  const action = escapeUnprintable(
    `explain ${String((isFunction(method) && method.name) || 'this value')}`,
  );
  const registry = registryOf(method) ?? refuse(action, 'it is not a hooked method');
  if (!isObject(options)) refuse(action, 'the options must be an object');
  const { format = 'text', ...others } = options;
  for (const name of Object.keys(others)) {
    refuse(action, `there is no option "${escapeUnprintable(name)}"`);
  }
  if (format !== 'text' && format !== 'mermaid') {
    refuse(action, 'the format must be "text" or "mermaid"');
  }
  return (format === 'text' ? toText : toMermaid)(planOf(registry));
}
