// The option `context`.
import type { Key } from '../../primitives/values.js';
import { unbox } from '../../thenables/box.js';
import { abandon } from '../../thenables/kinds.js';
import type { FailureOrigin } from '../../types/call.js';
import { isPending, type Frame } from '../state/frame.js';
import { dataOf, refuseHook, type Hook } from '../state/hook.js';
import { originOf } from '../state/origin.js';
import { giveSignal } from './signal.js';

/** What a hook with `context` receives. Its public type is `HookCall`. */
export class CallObject {
  readonly #frame: Frame;
  readonly #hook: Hook;
  #signal: AbortSignal | undefined;

  constructor(frame: Frame, hook: Hook) {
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
    return unbox(this.#frame.attempt.result);
  }

  set result(result: unknown) {
    if (this.#hook.kind !== 'after') {
      refuseHook(this.#frame, this.#hook, 'only an after hook can assign the result');
    }
    // It may reject while other hooks run. The attempt waits for it after them.
    if (isPending(result, this.#frame)) abandon(result);
    this.#frame.attempt.result = result;
    this.#frame.call.assigner = this.#hook;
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
    return layer?.errors && originOf(call, layer.errors.last);
  }

  get methodSucceeded(): boolean {
    return this.#frame.call.methodStatus === 'succeeded';
  }

  get data(): object {
    return dataOf(this.#frame, this.#hook);
  }

  get state(): object {
    return (this.#frame.call.state ??= {});
  }

  get signal(): AbortSignal {
    return (this.#signal ??= giveSignal(this.#frame));
  }
}
