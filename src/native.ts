import { createHooks } from './api/hooks.js';
import type { Hookify } from './types/native.js';

export { HookTimeoutError } from './primitives/timeout-error.js';
export type * from './types/native.js';
export type * from './types/public.js';

const hooks = createHooks<Hookify>();

export const { before, after, around, onError, unhook } = hooks;
export const { addHook, init, hookify, restore, callWith } = hooks;
export default hooks;
