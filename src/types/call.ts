import type { HookData, HookKind, HookState } from './options.js';
import type { StyledArguments, StyledResult } from './styles.js';

/** What may be put in place of the result of every one of these methods. */
type AssignableResult<Fn, Style> = (
  Fn extends unknown ? (result: StyledResult<Fn, Style>) => void : never
) extends (result: infer Common) => void
  ? Common
  : never;

type ResultProperty<Fn, Kind, Style> = [Kind] extends ['after']
  ? {
      /** The result so far. Later hooks and the caller get what is assigned to it. */
      get result(): StyledResult<Fn, Style>;
      set result(result: AssignableResult<Fn, Style>);
    }
  : {
      /** The result so far. Only an after hook can assign it. */
      readonly result: StyledResult<Fn, Style> | undefined;
    };

/**
 * The hook or method where a failure began, named as in a trace's span.
 * @example
 * const isInvalid = (origin?: FailureOrigin) => origin?.name === 'validate';
 */
export interface FailureOrigin {
  readonly kind: 'before' | 'around' | 'method' | 'after';
  /** Empty for an anonymous hook. That of a method is such as `'User#save'`. */
  readonly name: string;
}

/**
 * What a hook with `context: true` receives.
 * @example
 * const log = (call: HookCall) => console.log(call.method, call.args);
 * const hide = (call: HookCall<User, User['load'], 'after'>) => { call.result = redact(call.result); };
 */
export type HookCall<
  This = unknown,
  Fn = (...args: unknown[]) => unknown,
  Kind extends HookKind = HookKind,
  Key = string | symbol,
  Style = undefined,
> = {
  /** The receiver. */
  readonly self: This;
  /** The method's key. */
  readonly method: Key;
  /** The live list of arguments. */
  readonly args: StyledArguments<Fn, Style>;
  /** In an onError hook or an undo, the error. */
  readonly error: unknown;
  /**
   * Where the failure began: in an onError hook, an undo, or an around hook whose `next()` has
   * rejected. An abort or a cancellation began nowhere.
   */
  readonly failedIn: FailureOrigin | undefined;
  /** Whether the method has succeeded in this call, so that running it again would repeat its work. */
  readonly methodSucceeded: boolean;
  /** What the hooks of this thread share. */
  readonly data: HookData;
  /** What all the hooks of the call share: the object given to `callWith`, or a new one. */
  readonly state: HookState;
  /** Aborts when the call fails or the hook times out. */
  readonly signal: AbortSignal;
} & ResultProperty<Fn, Kind, Style>;
