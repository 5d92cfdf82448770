import type { IndirectHooks } from '../registry/patches/indirect-hooks.js';
import { labelOf } from './labels.js';

/** What stands between a call and these hooks, in words for a message. */
export const describeObstacle = ({ registry, overrider }: IndirectHooks): string =>
  overrider
    ? `the override ${labelOf(overrider, overrider, registry.site.key)}`
    : 'a spy or a patch';
