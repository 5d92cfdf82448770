// The warning about a missing style, which is printed when a hook is added.
import { warnOfUnwantedPromise } from '../plan/warnings.js';
import { functionTagOf } from '../primitives/values.js';
import { chainOf } from '../registry/chain.js';
import type { Registry } from '../registry/registry.js';
import type { HookSpec } from '../registry/spec.js';
import { styleOf } from '../registry/style-and-params.js';
import { endsWithCallbackName } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';

/** JavaScript itself calls these methods, and never awaits their result. */
const CALLED_SYNCHRONOUSLY: readonly unknown[] = [
  'toJSON',
  'toString',
  'valueOf',
  Symbol.toPrimitive,
  Symbol.iterator,
];

/** If the method probably should not return a promise, returns the reason and the style to use. */
function suggestStyle({
  site: { key, method },
  settings,
}: Registry): [string, MethodStyle] | undefined {
  const tag = functionTagOf(method);
  if (tag === 'GeneratorFunction') return ['is a generator', 'value'];
  if (tag === 'AsyncGeneratorFunction') return ['is an async generator', 'asyncIterator'];
  if (tag === 'AsyncFunction') return;
  if (CALLED_SYNCHRONOUSLY.includes(key)) return ['must return at once', 'value'];
  if (key === Symbol.asyncIterator) return ['must return an iterator', 'asyncIterator'];
  if (endsWithCallbackName(settings.params ?? settings.methodSignature)) {
    return ['seems to take a callback', 'callback'];
  }
}

/**
 * Warns if the method seems to need a style and has none. Without a style, a hook that lacks the
 * option `sync` makes the method return a promise.
 */
export function warnOfMissingStyle(registry: Registry, spec: HookSpec): void {
  const suggestion = !spec.options.sync && suggestStyle(registry);
  if (suggestion && !styleOf(chainOf(registry))) warnOfUnwantedPromise(registry, ...suggestion);
}
