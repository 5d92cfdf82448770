// Another version of this package keeps its registries to itself, so its wrapper is just a method
// to us. That wrapper's source declares no parameters, but its public members tell them.
import { tryOr } from '../primitives/properties.js';
import { share } from '../primitives/shared-state.js';
import { isFunction } from '../primitives/values.js';
import { signatureOf, type Signature } from '../signature/signature.js';
import type { MethodSite } from './site.js';

interface OtherWrapper {
  readonly core?: unknown;
  readonly $$hooks?: { readonly $$argList?: unknown };
}

const versions = share('versions', { hasWarned: false });

function warnOfTwoVersions(label: string): void {
  if (versions.hasWarned) return;
  versions.hasWarned = true;
  console.warn(
    `bluebird-hooks: ${label} is hooked by two versions of this package, whose hooks are ordered apart. Install only one.`,
  );
}

/** The signature of a method that carries no registry of ours. */
export function readSignature({ method, label }: MethodSite): Signature {
  const wrapper = method as OtherWrapper;
  // An older version's getter throws if it was copied to a function that is not a wrapper.
  const names = tryOr(() => wrapper.$$hooks?.$$argList, undefined);
  if (!Array.isArray(names)) return signatureOf(method);
  warnOfTwoVersions(label);
  // The list leaves out a rest parameter. The core shows one, unless `params` declared another list.
  const written = isFunction(wrapper.core) ? signatureOf(wrapper.core) : undefined;
  return written?.names.length === names.length ? { ...written, names } : { names, rest: false };
}
