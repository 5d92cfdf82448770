import type { IndirectHooks } from '../registry/patches/indirect-hooks.js';
import { labelOf } from './labels.js';

/** Describes, for a message, the override or the patch through which a call reaches these hooks. */
export const describeObstacle = ({ registry, overrider }: IndirectHooks): string =>
  overrider
    ? `the override ${labelOf(overrider, overrider, registry.site.key)}`
    : 'a spy or a patch';
