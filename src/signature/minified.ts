// Guesses whether a minifier has renamed a method's parameters, which would break the option
// `argMap`. It can only be a guess, because an author may have chosen a name such as `x`.
import { isString, sourceOf, type Fn } from '../primitives/values.js';
import { signatureOf, type Signature } from './signature.js';

/**
 * Whether the parameter names look minified: none is longer than two letters, and at least one is a
 * single letter. A minifier uses two letters only when it has run out of single letters.
 */
function looksRenamed({ names }: Signature): boolean {
  const lengths = names.filter(isString).map((name) => name.length);
  return lengths.includes(1) && lengths.every((length) => length <= 2);
}

/**
 * Whether this library is in a minified bundle that the runtime has reformatted, as Bun does. In
 * such a bundle, `probe` has a minified parameter name but normal spacing.
 */
function isBundleReformatted(): boolean {
  const probe: Fn = (parameter) => parameter;
  const signature = signatureOf(probe);
  return looksRenamed(signature) && !signature.looksMinified;
}

/**
 * Matches a destructured parameter with a one-letter alias, as in `({qty:t})=>`. It also matches
 * `[native code]`, because a bound function hides its source and so might have such an alias.
 */
const HAS_ONE_LETTER_ALIAS = /^[^)]*: ?[\w$]\b|\[native code]/;

/**
 * Whether a minifier seems to have renamed the method's parameters. Both the method and the hook
 * `fn` must look minified, because either could come from outside the application's bundle.
 *
 * `mapIndex` is the position of the `argMap` object among the hook's parameters.
 */
export function seemsRenamed(method: Signature, fn: Fn, mapIndex: number): boolean {
  if (method.isDeclared || !looksRenamed(method)) return false;
  const hook = signatureOf(fn);
  const source = sourceOf(fn);
  if (hook.names.some(isString) && !looksRenamed(hook)) return false;
  // If the hook destructures the `argMap` object, a minifier would have added an alias, as in
  // `(e,{id:t})`. Without an alias, a short name like the `_` in `(_, { id })` proves nothing.
  if (!isString(hook.names[mapIndex]) && !HAS_ONE_LETTER_ALIAS.test(source)) return false;
  const hookLooksMinified = hook.looksMinified || source.includes('[native code]');
  // In a reformatted bundle, spacing is no evidence, so the short names alone decide.
  return (!!method.looksMinified && hookLooksMinified) || isBundleReformatted();
}
