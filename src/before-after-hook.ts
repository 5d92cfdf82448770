export {
  Collection,
  Hook,
  Hook as default,
  Singular,
} from './compat/before-after-hook/constructors.js';
export type { HookCollection, HookSingular } from './compat/before-after-hook/types.js';
