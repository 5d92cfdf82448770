// The types of the call object, which a hook receives if it has the option `context`.
import type { HookData, HookKind, HookState } from './options.js';
import type { StyledArguments, StyledResult } from './styles.js';

/**
 * The type that an after hook may assign to `call.result`. A hook on several methods does not know
 * which method was called, so the value must be a valid result for all of them. Inferring from a
 * parameter position turns the union of the result types into their intersection.
 */
type AssignableResult<Fn, Style> = (
  Fn extends unknown ? (result: StyledResult<Fn, Style>) => void : never
) extends (result: infer Common) => void
  ? Common
  : never;

type ResultProperty<Fn, Kind, Style> = [Kind] extends ['after']
  ? {
      /** The current result. Assign to it to change the result for later hooks and the caller. */
      get result(): StyledResult<Fn, Style>;
      set result(result: AssignableResult<Fn, Style>);
    }
  : {
      /** The current result, if there is one yet. Only an after hook can assign to it. */
      readonly result: StyledResult<Fn, Style> | undefined;
    };

/**
 * The hook or method in which a failure began.
 * @example
 * const isInvalid = (origin?: FailureOrigin) => origin?.name === 'validate';
 */
export interface FailureOrigin {
  readonly kind: 'before' | 'around' | 'method' | 'after';
  /**
   * The hook's name, which is empty if the hook is anonymous. For the method, this is a label such
   * as `'User#save'`. A trace uses the same name for the span of that hook or method.
   */
  readonly name: string;
}

/**
 * The object that a hook with `context: true` receives. It describes the current call.
 * @example
 * const log = (call: HookCall) => console.log(call.method, call.args);
 * const hide = (call: HookCall<User, User['load'], 'after'>) => {
 *   call.result = redact(call.result);
 * };
 */
export type HookCall<
  This = unknown,
  Fn = (...args: unknown[]) => unknown,
  Kind extends HookKind = HookKind,
  Key = string | symbol,
  Style = undefined,
> = {
  /** The `this` of the call. */
  readonly self: This;
  /** The method's key. */
  readonly method: Key;
  /** The arguments. Changes to this array reach later hooks and the method. */
  readonly args: StyledArguments<Fn, Style>;
  /** The error that failed the call. It is set in an onError hook and in an `undo` function. */
  readonly error: unknown;
  /**
   * The hook or method in which the failure began. It is set in an onError hook, in an `undo`
   * function, and in an around hook whose `next()` has rejected. It is `undefined` if the call was
   * aborted or cancelled.
   */
  readonly failedIn: FailureOrigin | undefined;
  /** Whether the method has succeeded in this call. If so, a retry would repeat its work. */
  readonly methodSucceeded: boolean;
  /** An object that all the hooks in this hook's thread share during the call. */
  readonly data: HookData;
  /**
   * An object that all the hooks of the call share: the `state` passed to `callWith`, or else a new
   * object.
   */
  readonly state: HookState;
  /** Aborts when the call fails or the hook times out. */
  readonly signal: AbortSignal;
} & ResultProperty<Fn, Kind, Style>;
