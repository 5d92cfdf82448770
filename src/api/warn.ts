// Warnings about likely mistakes, which are printed when a hook is added.
import { warnOfUnwantedPromise, warnOnce } from '../plan/warnings.js';
import { functionTagOf } from '../primitives/values.js';
import { chainOf } from '../registry/chain.js';
import type { Registry } from '../registry/registry.js';
import type { HookSpec } from '../registry/spec.js';
import { styleOf } from '../registry/style-and-params.js';
import { endsWithCallbackName, signatureOf, withoutCallback } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';

/**
 * Warns if the method reads undeclared arguments from `arguments`, and a hook seems to expect one
 * of them. A hook receives the declared arguments followed by the call's `data` object. So in this
 * example, `id` is always truthy, even if the caller passed nothing:
 *
 *   remove() { const id = arguments[0]; }
 *   Model.before('remove', (id) => {});   // `id` is the `data` object.
 */
export function warnOfUndeclaredParameters(registry: Registry, spec: HookSpec): void {
  const signature = registry.settings.methodSignature;
  if (!signature.readsArguments || signature.rest) return;
  const { kind, options, members } = spec;
  if (kind !== 'before' && kind !== 'around') return;
  if (options.argArray || options.argMap || options.context) return;

  const chain = chainOf(registry);
  const { names } = styleOf(chain) === 'callback' ? withoutCallback(signature) : signature;
  // An around hook also receives `next`, before `data`.
  const indexOfData = names.length + (kind === 'around' ? 1 : 0);
  const expectsArgument = members.some(({ fn }) => {
    const parameters = signatureOf(fn).names;
    return indexOfData < parameters.length && parameters[indexOfData] !== 'data';
  });
  if (!expectsArgument || chain.some((each) => each.settings.params)) return;
  warnOnce(
    registry,
    'params',
    `reads "arguments", so a hook gets data where it may expect argument ${names.length + 1}. Declare the method's parameters with the params option.`,
  );
}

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
