import type { IndirectHooks } from '../registry/patches/indirect-hooks.js';
import { labelOf } from './labels.js';

/**
 * Names the override or the patch that stands between a caller and these hooks, for use in a
 * message. An example is `the override User#save`.
 */
export const describeOverrideOrPatch = ({ registry, overrider }: IndirectHooks): string =>
  overrider
    ? `the override ${labelOf(overrider, overrider, registry.site.key)}`
    : 'a spy or a patch';
