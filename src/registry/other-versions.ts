// Handles a method that another installed version of this package has already hooked. We cannot
// read that version's registry, so its wrapper is an ordinary method to us. The wrapper's source
// has no parameter names, but its public `$$hooks` property lists them.
import { tryOr } from '../primitives/properties.js';
import { share } from '../primitives/shared-state.js';
import { isFunction } from '../primitives/values.js';
import { signatureOf, type Signature } from '../signature/signature.js';
import type { MethodSite } from './site.js';

/** The public properties of another version's wrapper. `core` is normally the original method. */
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

/** Returns the parameters of a method that is not one of our own wrappers. */
export function readSignature({ method, label }: MethodSite): Signature {
  const wrapper = method as OtherWrapper;
  // An older version's getter throws if it was copied to a function that is not a wrapper.
  const names = tryOr(() => wrapper.$$hooks?.$$argList);
  if (!Array.isArray(names)) return signatureOf(method);
  warnOfTwoVersions(label);
  // `$$argList` does not say whether there is a rest parameter, so read that from the source of
  // `core`. Use the source only if it has as many parameters as `$$argList`. The two can differ if
  // a hook has declared `params`.
  const fromSource = isFunction(wrapper.core) ? signatureOf(wrapper.core) : undefined;
  return fromSource?.names.length === names.length
    ? { ...fromSource, names }
    : { names, rest: false };
}
