// Guesses whether a minifier has renamed a method's parameters, which would break the option
// `argMap`. It can only be a guess, because an author may have chosen a name such as `x`.
import { isString, sourceOf, type Fn } from '../primitives/values.js';
import { signatureOf, type Signature } from './signature.js';

/**
 * Whether the names look minified. A minifier uses two letters only when it has run out of single
 * letters, so at least one name must be a single letter.
 */
function looksRenamed({ names }: Signature): boolean {
  const lengths = names.filter(isString).map((name) => name.length);
  return lengths.includes(1) && lengths.every((length) => length <= 2);
}

/**
 * Whether this bundle has minified names but normal formatting, judging by our own code. Bun
 * reformats all source text, so there the formatting says nothing about minification.
 */
function isBundleReformatted(): boolean {
  const probe: Fn = (parameter) => parameter;
  const own = signatureOf(probe);
  return looksRenamed(own) && !own.looksMinified;
}

/**
 * Matches a destructured parameter with a one-letter alias, as in `({qty:t})=>`. It also matches a
 * bound function, whose source is hidden and so may have such an alias.
 */
const RENAMES_A_MEMBER = /^[^)]*: ?[\w$]\b|\[native code]/;

/**
 * Whether the method and its hook both look minified. Either may come from outside the bundle.
 * `mapIndex` is the position of the hook's parameter that receives the map of arguments.
 */
export function seemsRenamed(method: Signature, fn: Fn, mapIndex: number): boolean {
  if (method.isDeclared || !looksRenamed(method)) return false;
  const hook = signatureOf(fn);
  const source = sourceOf(fn);
  if (hook.names.some(isString) && !looksRenamed(hook)) return false;
  // If the hook destructures the map, look for a renamed member, as in `(e,{id:t})`. A short name
  // elsewhere, like the `_` in `(_, { id })`, is not evidence of minification.
  if (!isString(hook.names[mapIndex]) && !RENAMES_A_MEMBER.test(source)) return false;
  const hookLooksMinified = hook.looksMinified || source.includes('[native code]');
  return (!!method.looksMinified && hookLooksMinified) || isBundleReformatted();
}
