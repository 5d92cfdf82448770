// A replacement for the package before-after-hook. docs/migration.md lists the differences.

export {
  Collection,
  Hook,
  Hook as default,
  Singular,
} from './compat/before-after-hook/constructors.js';
export type { HookCollection, HookSingular } from './compat/before-after-hook/types.js';
