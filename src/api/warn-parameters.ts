// Warnings about a hook's parameter that does not receive what its name suggests. They are printed
// when the hook is added.
import { warnOnce } from '../plan/warnings.js';
import { sourceOf, type Fn } from '../primitives/values.js';
import { chainOf } from '../registry/chain.js';
import type { Registry } from '../registry/registry.js';
import type { HookSpec } from '../registry/spec.js';
import { signaturesOf, styleOf } from '../registry/style-and-params.js';
import { signatureOf, withoutCallback, type Signature } from '../signature/signature.js';

/** Returns the method's parameters as its before and around hooks receive them. */
function receivedSignatureOf(registry: Registry): Signature {
  const chain = chainOf(registry);
  const signature = signaturesOf(chain)[0]!;
  return styleOf(chain) === 'callback' ? withoutCallback(signature) : signature;
}

/**
 * Warns if the method reads undeclared arguments from `arguments`, and a hook seems to expect one
 * of them. A hook receives the declared arguments followed by the call's `data` object. So in this
 * example, `id` is always truthy, even if the caller passed nothing:
 *
 *   remove() { const id = arguments[0]; }
 *   Model.before('remove', (id) => {});   // `id` is the `data` object.
 */
export function warnOfUndeclaredParameters(registry: Registry, spec: HookSpec): void {
  const { kind, options, members } = spec;
  if (!registry.settings.methodSignature.readsArguments) return;
  if (kind !== 'before' && kind !== 'around') return;
  if (options.argArray || options.argMap || options.context) return;
  const { names, rest, isDeclared } = receivedSignatureOf(registry);
  // `isDeclared` means that a hook has already supplied the option `params`.
  if (rest || isDeclared) return;

  // An around hook also receives `next`, before `data`.
  const indexOfData = names.length + (kind === 'around' ? 1 : 0);
  const expectsArgument = members.some(({ fn }) => {
    const parameters = signatureOf(fn).names;
    return indexOfData < parameters.length && parameters[indexOfData] !== 'data';
  });
  if (!expectsArgument) return;
  warnOnce(
    registry,
    'params',
    `reads "arguments", so a hook gets data where it may expect argument ${names.length + 1}. Declare the method's parameters with the params option.`,
  );
}

const ARROW_FUNCTION = /^[^)]*\)?\s*=>/;

/**
 * Whether a before hook's parameter `next` or `done`, at this index, seems to be meant as a
 * callback.
 *
 * This is true if the method has no parameter at that index. If it has one, the hook may just have
 * its own name for that argument. The result is then true only if the hook calls the parameter or
 * is not an arrow function. Mongoose hooks are rarely arrow functions, because they need `this`.
 * For the method `save(options)`:
 *
 *   (next) => check(next)                   // False.
 *   (next) => next()                        // True.
 *   function (next) { this.check(next); }   // True.
 */
function expectsCallback(registry: Registry, fn: Fn, name: string, index: number): boolean {
  const { names, rest } = receivedSignatureOf(registry);
  if (!rest && index >= names.length) return true;
  // The method's own parameter may have a similar name, as in an Express middleware.
  if (/next|done|cb|callback/i.test(names[index] ?? '')) return false;
  const source = sourceOf(fn);
  return !ARROW_FUNCTION.test(source) || new RegExp(`[^.\\w]${name}\\(`).test(source);
}

/**
 * Warns if a before or after hook expects a callback named `next` or `done`, as older Mongoose
 * hooks do. The call would not wait for such a hook, and would miss its error. An after hook's
 * first parameter receives the result, so it may have any name.
 */
export function warnOfCallbackParameter(registry: Registry, spec: HookSpec): void {
  const { kind, members } = spec;
  if (kind !== 'before' && kind !== 'after') return;
  for (const { fn } of members) {
    // Few hooks contain these words at all, so most need no parsing.
    if (!/next|done/.test(sourceOf(fn))) continue;
    signatureOf(fn).names.forEach((name, index) => {
      if (name !== 'next' && name !== 'done') return;
      const isMistake = kind === 'after' ? index > 0 : expectsCallback(registry, fn, name, index);
      if (!isMistake) return;
      warnOnce(
        registry,
        'callback',
        `has a hook that expects "${name}", but ${kind} hooks get no callback. Return a promise instead.`,
      );
    });
  }
}
