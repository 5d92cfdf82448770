/** A call that a wrapper has handed to the patch below it. */
export interface PassedCall {
  /** When that wrapper was hooked. The later, the further up. */
  readonly from: number;
  readonly receiver: unknown;
  readonly args: readonly unknown[];
}

/** What the wrappers that share a hook know of each other's calls. `shared-hook.ts` keeps it. */
export interface Sharing {
  /** The one that is on the stack. */
  current: PassedCall | undefined;
  /** Those that are running, and have reached no lower wrapper. */
  readonly unclaimed: Set<PassedCall>;
  /** The calls of lower wrappers that leave the hook out. */
  readonly exempt: WeakSet<object>;
}
