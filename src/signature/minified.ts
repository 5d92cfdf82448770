// Whether a minifier has renamed parameters. Nothing says so, and `x` may be an author's own choice.
import type { Fn } from '../primitives/values.js';
import { signatureOf, type Signature } from './signature.js';

const isShort = (name: string | undefined): boolean => !!name && name.length <= 2;

/** True where this package is in the minified bundle, whose layout may then be any. */
function isPackageMinified(): boolean {
  const probe: Fn = (parameter) => parameter;
  return isShort(signatureOf(probe).names[0]);
}

/** Both the method and the hook must look it: this package may come minified to code that is not. */
export function seemsRenamed(method: Signature, hook: Fn): boolean {
  if (method.isDeclared || !method.names.some(isShort)) return false;
  const { names, isDense } = signatureOf(hook);
  if (names.some((name) => name && !isShort(name))) return false;
  return isPackageMinified() || !!(method.isDense && isDense);
}
