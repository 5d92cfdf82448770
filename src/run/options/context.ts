// Implements the option `context`, which passes one call object to a hook instead of positional
// arguments.
import type { Plan } from '../../plan/plan.js';
import { isThenable } from '../../primitives/promises.js';
import type { Key } from '../../primitives/values.js';
import { ignoreRejection } from '../../thenables/kinds.js';
import { toNative } from '../../thenables/to-native.js';
import type { FailureOrigin } from '../../types/call.js';
import { commitResult, hasMethodSucceeded, resultForHooks } from '../calling/method.js';
import { partOf, type Part } from '../combinators/sequence.js';
import { CallLocal } from '../state/call-local.js';
import { isPending, type Frame } from '../state/frame.js';
import { originOf, recordOrigin } from '../state/origin.js';
import { dataOf, refuseHook, type RunnableHook } from '../state/runnable-hook.js';
import { createHookSignal } from './abortable.js';

/**
 * The value of `call.state`: the `state` option of `callWith`, or else an object that is created on
 * first use.
 */
export const callState = new CallLocal<object>('state');

/**
 * The after hook that last assigned `call.result`. If the assigned promise rejects, `call.failedIn`
 * names this hook.
 */
const resultAssigner = new CallLocal<RunnableHook>('result');

/** The object that a hook with `context` receives. Its public type is `HookCall`. */
export class CallObject {
  readonly #frame: Frame;
  readonly #hook: RunnableHook;
  #signal: AbortSignal | undefined;

  constructor(frame: Frame, hook: RunnableHook) {
    this.#frame = frame;
    this.#hook = hook;
  }

  get self(): unknown {
    return this.#frame.call.receiver;
  }

  get method(): Key | undefined {
    return this.#frame.call.plan.key;
  }

  get args(): unknown[] {
    return this.#frame.args;
  }

  get result(): unknown {
    return resultForHooks(this.#frame);
  }

  set result(result: unknown) {
    if (this.#hook.kind !== 'after') {
      refuseHook(this.#frame, this.#hook, 'only an after hook can assign the result');
    }
    // Mark an assigned promise as handled. It may reject while later after hooks are running,
    // before `awaitAssignedResult` starts to wait for it.
    if (isPending(result, this.#frame)) ignoreRejection(result);
    this.#frame.attempt.result = result;
    resultAssigner.set(this.#frame.call, this.#hook);
  }

  get error(): unknown {
    const { attempt, scope } = this.#frame;
    if (this.#hook.kind === 'undo') return scope.error;
    return this.#hook.kind === 'onError' ? attempt.error : undefined;
  }

  get failedIn(): FailureOrigin | undefined {
    const { call, layer } = this.#frame;
    const { kind } = this.#hook;
    if (kind === 'undo' || kind === 'onError') return originOf(call, this.error);
    // An around hook gets the origin of the latest error from its `next()`.
    return layer?.errors && originOf(call, layer.lastError);
  }

  get methodSucceeded(): boolean {
    return hasMethodSucceeded(this.#frame.call);
  }

  get data(): object {
    return dataOf(this.#frame, this.#hook);
  }

  get state(): object {
    const { call } = this.#frame;
    return callState.get(call) ?? callState.set(call, {});
  }

  get signal(): AbortSignal {
    return (this.#signal ??= createHookSignal(this.#frame));
  }
}

/**
 * Returns a part that waits for a thenable which an after hook has assigned to `call.result`. Its
 * rejection then fails the call.
 */
export const awaitAssignedResult = ({ isSync }: Plan): Part =>
  partOf(
    ({ attempt: { result } }) => (!isSync && isThenable(result) ? toNative(result) : result),
    commitResult,
    (frame, error) => recordOrigin(frame, error, resultAssigner.get(frame.call)),
  );
