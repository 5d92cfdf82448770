import type { Key } from '../primitives/values.js';
import { dataOf, refuseHook, type Call } from './call.js';
import type { HookRun } from './hook.js';
import { createSignal } from './scope.js';

/** What a hook with `context` receives. Its public type is `HookCall`. */
export class CallObject {
  readonly #run: HookRun;
  #signal: AbortSignal | undefined;

  constructor(run: HookRun) {
    this.#run = run;
  }

  get #call(): Call {
    return this.#run.attempt.call;
  }

  get self(): unknown {
    return this.#call.receiver;
  }

  get method(): Key | undefined {
    return this.#call.plan.key;
  }

  get args(): unknown[] {
    return this.#run.args;
  }

  get result(): unknown {
    return this.#run.attempt.result;
  }

  set result(result: unknown) {
    const { kind, task, attempt } = this.#run;
    if (kind !== 'after') {
      refuseHook(this.#call, task.member.name, 'only an after hook can assign the result');
    }
    attempt.result = result;
  }

  get error(): unknown {
    const { kind, attempt, scope } = this.#run;
    if (kind === 'undo') return scope.error;
    return kind === 'onError' ? attempt.error : undefined;
  }

  get data(): object {
    return dataOf(this.#call, this.#run.task);
  }

  get state(): object {
    return (this.#call.state ??= {});
  }

  get signal(): AbortSignal {
    this.#call.needsOutcome = true;
    return (this.#signal ??= createSignal(this.#run.scope));
  }
}
