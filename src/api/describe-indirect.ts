// Describes indirect hooks in messages: see `plan/indirect-hooks.ts`.
import type { IndirectHook } from '../plan/indirect-hooks.js';
import { labelOf } from '../primitives/labels.js';

/** Returns the label of the method to which the hook was added, such as `Model#save`. */
export const methodLabelOf = ({ planned }: IndirectHook): string =>
  planned.registered.registry.site.label;

/**
 * Names the override or the patch that stands between a caller and the hook. An example is
 * `the override User#save`.
 */
export const describeOverrideOrPatch = ({ overrider }: IndirectHook, key: unknown): string =>
  overrider ? `the override ${labelOf(overrider, overrider, key)}` : 'a spy or a patch';
