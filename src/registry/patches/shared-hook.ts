// A method has several wrappers if it is hooked, patched, and then hooked again. The option
// `replace` can put the same hook on more than one of them (see `api/replace-under-patch.ts`).
// `run/calling/shared-hook.ts` uses the state in this file to run that hook only once in each call.

/**
 * A call that a newer wrapper has passed on to the patch that it wraps. The patch may then call an
 * older wrapper, which must not run the shared hook again.
 */
export interface ForwardedCall {
  /** When the newer wrapper was created. */
  readonly hookedAt: number;
  readonly receiver: unknown;
  readonly args: readonly unknown[];
}

/** What the wrappers that share a hook know about each other's calls. */
export interface SharedHookState {
  /** The forwarded call whose patch is on the call stack, or the innermost if there are several. */
  current?: ForwardedCall;
  /** The forwarded calls that are still running, and have not reached an older wrapper yet. */
  readonly inFlight: Set<ForwardedCall>;
  /** The calls that must skip the hook, because a newer wrapper has forwarded them. */
  readonly callsToSkip: WeakSet<object>;
}
