// The state of a hook that several wrappers of one method have at once.
// `api/replace-under-patch.ts` explains how that happens, and `run/calling/shared-hook.ts` uses the
// state to run the hook only once.

/**
 * A call can go from a newer wrapper, through a patch, to an older wrapper. This describes a call
 * that the newer wrapper has passed to the patch.
 */
export interface ForwardedCall {
  /** When the newer wrapper was created. */
  readonly wrapperHookedAt: number;
  readonly receiver: unknown;
  readonly args: readonly unknown[];
}

/** What the wrappers that share a hook know about each other's calls. */
export interface SharedHookState {
  /** The forwarded call that is on the stack now. */
  current: ForwardedCall | undefined;
  /** The forwarded calls that are still running, and have not reached an older wrapper yet. */
  readonly inFlight: Set<ForwardedCall>;
  /**
   * The calls of older wrappers that must skip the hook, because a newer wrapper has handled it.
   */
  readonly callsToSkip: WeakSet<object>;
}
