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
 * Whether this library's own code has minified names but normal formatting. That happens when Bun
 * runs a minified bundle, because Bun reformats all source text. The formatting of a user's
 * function then cannot show whether it was minified.
 */
function isBundleReformatted(): boolean {
  const probe: Fn = (parameter) => parameter;
  const own = signatureOf(probe);
  return looksRenamed(own) && !own.looksMinified;
}

/**
 * Matches a destructured parameter with a one-letter alias, as in `({qty:t})=>`. It also matches
 * `[native code]`, the source text of a bound function, whose real source may have such an alias.
 */
const HAS_ONE_LETTER_ALIAS = /^[^)]*: ?[\w$]\b|\[native code]/;

/**
 * Whether a minifier seems to have renamed the method's parameters. The method and its hook, `fn`,
 * must both look minified, because one of them alone is too little evidence: either may come from
 * outside the bundle. `mapIndex` is the position of the hook's parameter that receives the
 * arguments by name, as an object.
 */
export function seemsRenamed(method: Signature, fn: Fn, mapIndex: number): boolean {
  if (method.isDeclared || !looksRenamed(method)) return false;
  const hook = signatureOf(fn);
  const source = sourceOf(fn);
  if (hook.names.some(isString) && !looksRenamed(hook)) return false;
  // If the hook destructures that object, a minifier would have added an alias, as in `(e,{id:t})`.
  // A short name elsewhere, like the `_` in `(_, { id })`, is not evidence of minification.
  if (!isString(hook.names[mapIndex]) && !HAS_ONE_LETTER_ALIAS.test(source)) return false;
  const hookLooksMinified = hook.looksMinified || source.includes('[native code]');
  return (!!method.looksMinified && hookLooksMinified) || isBundleReformatted();
}
