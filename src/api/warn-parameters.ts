// Warnings about a hook's parameter that does not receive what its name suggests. They are printed
// when the hook is added.
import { warnOnce } from '../plan/warnings.js';
import { sourceOf } from '../primitives/values.js';
import { chainOf } from '../registry/chain.js';
import type { Registry } from '../registry/registry.js';
import type { HookSpec } from '../registry/spec.js';
import { signaturesOf, styleOf } from '../registry/style-and-params.js';
import {
  isCallbackName,
  signatureOf,
  withoutCallback,
  type Signature,
} from '../signature/signature.js';

/** Whether a before or around hook with these options receives one value for each parameter. */
const isPositional = ({ options }: HookSpec): boolean =>
  !(options.argArray || options.argMap || options.context);

/** Returns the method's parameters as its positional hooks receive them. */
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
  const { kind, members } = spec;
  if (!registry.settings.methodSignature.readsArguments) return;
  if ((kind !== 'before' && kind !== 'around') || !isPositional(spec)) return;
  const { names, rest, isDeclared } = receivedSignatureOf(registry);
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

/** What precedes `data` in a hook that is not positional: one value, such as the method's result. */
const ONE_VALUE: Signature = { names: [undefined], rest: false };

/**
 * Warns if a before or after hook expects a callback named `next` or `done`, as older Mongoose
 * hooks do. The call would not wait for such a hook, and would miss its error.
 *
 * A hook may also use these names for an ordinary value. So if the parameter receives an argument or
 * the result, there is a warning only if the hook calls it:
 *
 *   Model.before('setPage', (next) => check(next));   // No warning.
 *   Model.before('setPage', (next) => next());        // A warning.
 */
export function warnOfCallbackParameter(registry: Registry, spec: HookSpec): void {
  const { kind, members } = spec;
  if (kind !== 'before' && kind !== 'after') return;
  for (const { fn } of members) {
    const source = sourceOf(fn);
    // Few hooks contain these words at all, so most need no parsing.
    if (!/next|done/.test(source)) continue;
    signatureOf(fn).names.forEach((name, index) => {
      if (name !== 'next' && name !== 'done') return;
      const { names, rest } =
        kind === 'before' && isPositional(spec) ? receivedSignatureOf(registry) : ONE_VALUE;
      // The hook receives the method's own callback, such as `next` in an Express middleware.
      if (names[index] === 'next' || isCallbackName(names[index])) return;
      const receivesValue = rest || index < names.length;
      if (receivesValue && !new RegExp(`[^.\\w]${name}\\(`).test(source)) return;
      warnOnce(
        registry,
        'callback',
        `has a hook that expects "${name}", but ${kind} hooks get no callback. Return a promise instead.`,
      );
    });
  }
}
