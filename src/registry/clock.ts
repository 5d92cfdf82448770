import { share } from '../primitives/shared-state.js';

const clock = share('clock', { time: 0 });

/** A time that is later than all before it. */
export const nextTimestamp = (): number => ++clock.time;
