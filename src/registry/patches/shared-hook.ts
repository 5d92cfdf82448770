/** A call that a wrapper has handed to the patch below it. */
export interface ForwardedCall {
  /** When that wrapper was hooked. The later, the further up. */
  readonly wrapperHookedAt: number;
  readonly receiver: unknown;
  readonly args: readonly unknown[];
}

/** What the wrappers that share a hook know of each other's calls. `shared-hook.ts` keeps it. */
export interface SharedHookState {
  /** The one that is on the stack. */
  current: ForwardedCall | undefined;
  /** Those that are running, and have reached no lower wrapper. */
  readonly inFlight: Set<ForwardedCall>;
  /** The calls of lower wrappers that leave the hook out. */
  readonly callsToSkip: WeakSet<object>;
}
