// Whether a minifier has renamed parameters. Nothing says so, and `x` may be an author's own choice.
import { isString, sourceOf, type Fn } from '../primitives/values.js';
import { signatureOf, type Signature } from './signature.js';

/** A minifier takes two letters only when it has run out of single ones, so `id` alone is an author's. */
function looksRenamed({ names }: Signature): boolean {
  const lengths = names.filter(isString).map((name) => name.length);
  return lengths.includes(1) && lengths.every((length) => length <= 2);
}

/** True in a bundle whose names are minified, but not its layout. Bun lays out all code anew. */
function isBundleReformatted(): boolean {
  const probe: Fn = (parameter) => parameter;
  const own = signatureOf(probe);
  return looksRenamed(own) && !own.looksMinified;
}

/** As in `({qty:t})=>`. One that is bound shows no source, and so may be. */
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
