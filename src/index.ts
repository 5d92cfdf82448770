import { createHooks } from './api/hooks.js';
import { asBluebird } from './styles/bluebird.js';
import type { Hookify } from './types/bluebird.js';

export { HookTimeoutError } from './primitives/timeout-error.js';
export type * from './types/bluebird.js';
export type * from './types/public.js';

const hooks = createHooks<Hookify>(asBluebird);

export const { before, after, around, onError, unhook } = hooks;
export const { addHook, init, hookify, restore, callWith } = hooks;
export default hooks;
