// A counter that orders events, such as adding a hook, across all registries.
import { share } from '../primitives/shared-state.js';

const clock = share('clock', { time: 0 });

/** Returns a number that is greater than every number returned before. */
export const nextTimestamp = (): number => ++clock.time;
