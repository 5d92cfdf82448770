import type { HookTask } from '../plan/tasks.js';
import { isThenable, NativePromise, toNative } from '../primitives/promises.js';
import { ignore } from '../primitives/values.js';
import { abandon, isBuilder } from '../thenables/kinds.js';
import type { Attempt } from './attempt.js';
import { awaitResult, guardPromise } from './builder.js';
import { refuseHook } from './call.js';
import { pendingOf, prepareHook, runHook, type HookRun, type Surround } from './hook.js';
import { runInside } from './layers.js';
import { fail, type Scope } from './scope.js';

/** What `next` gave to `sync` around hooks. They may return it, also from a cache in a later call. */
const givenByNext = new WeakSet<object>();

/** One run of an around hook. It is over when the hook has ended, and so has each `next` it called. */
export class AroundRun implements Surround {
  readonly #run: HookRun;
  readonly #isSyncCall: boolean;
  #status: 'running' | 'succeeded' | 'failed' = 'running';
  /** The thenables that `next` has returned. */
  #started: PromiseLike<unknown>[] | undefined;
  #unsettled = 0;
  /** The promise of `next` that the hook returned as its own, which saves making another. */
  #passedOn: unknown;

  constructor(task: HookTask, attempt: Attempt, scope: Scope, args: unknown[]) {
    this.#run = prepareHook(task, attempt, scope, args, this);
    this.#isSyncCall = attempt.call.plan.sync;
  }

  start(): unknown {
    let value: unknown;
    try {
      value = runHook(this.#run);
    } catch (error) {
      return this.#onError(error);
    }
    if (this.#isSyncCall || !isThenable(value)) return this.#onValue(value);
    if (this.#started?.length === 1 && value === this.#started[0]) {
      this.#passedOn = value;
      this.#started = undefined;
      return value;
    }
    return value.then(
      (result) => this.#onValue(result),
      (error) => this.#onError(error),
    );
  }

  next(given: unknown[]): unknown {
    const result = this.#isSyncCall ? this.#nextSync(given) : this.#nextAsync(given);
    if (!this.#run.task.mayWait && isThenable(result)) givenByNext.add(result);
    return result;
  }

  accept(thenable: PromiseLike<unknown>): unknown {
    const { task, attempt, scope, args } = this.#run;
    if (!task.mayWait && !givenByNext.has(thenable)) {
      const isChained = isBuilder(thenable) && this.#started?.some(isBuilder);
      // Refuses it, unless it is a builder that the hook was given.
      if (!isChained) pendingOf(thenable, task, attempt.call, args);
    }
    return this.#isSyncCall ? thenable : awaitResult(thenable, attempt.call, scope);
  }

  #runInside(given: unknown[]): unknown {
    const { task, attempt, scope, args, map } = this.#run;
    if (this.#status !== 'running') {
      refuseHook(attempt.call, task.member.name, 'it called next() after it had ended');
    }
    map?.writeBack();
    return runInside(task, attempt, scope, given.length ? given : args);
  }

  /** For the hook's `call.result`. Inside a hook that has timed out, the attempt has moved on. */
  #noteResult(result: unknown): unknown {
    const { attempt, scope } = this.#run;
    if (this.#status === 'running' && !scope.failed) attempt.result = result;
    return result;
  }

  #noteStarted<Thenable extends PromiseLike<unknown>>(thenable: Thenable): Thenable {
    if (this.#started) this.#started.push(thenable);
    else this.#started = [thenable];
    return thenable;
  }

  #nextSync(given: unknown[]): unknown {
    const result = this.#runInside(given);
    return isThenable(result) ? this.#noteStarted(result) : this.#noteResult(result);
  }

  #nextAsync(given: unknown[]): Promise<unknown> {
    try {
      const result = this.#runInside(given);
      if (!isThenable(result)) return NativePromise.resolve(this.#noteResult(result));
      return this.#noteStarted(this.#track(result));
    } catch (error) {
      const rejected = NativePromise.reject(error);
      // A hook may drop it. Only a stray next() after its success has to make a noise.
      if (this.#status !== 'succeeded') rejected.catch(ignore);
      return rejected;
    }
  }

  #track(inner: PromiseLike<unknown>): Promise<unknown> {
    this.#unsettled++;
    const promise: Promise<unknown> = toNative(inner).then(
      (result) => {
        this.#unsettled--;
        return promise === this.#passedOn ? this.#onValue(result) : this.#noteResult(result);
      },
      (error) => {
        this.#unsettled--;
        if (promise === this.#passedOn) return this.#onError(error);
        // The hook may drop it. Not before now: async stack traces stop at a second handler.
        promise.catch(ignore);
        throw error;
      },
    );
    guardPromise(promise, this.#run.attempt.call);
    return promise;
  }

  #onValue(value: unknown): unknown {
    try {
      this.#run.map?.writeBack();
    } catch (error) {
      return this.#onError(error);
    }
    this.#status = 'succeeded';
    return this.#waitForNext(value)?.then(() => value) ?? value;
  }

  #onError(error: unknown): unknown {
    const { task, attempt } = this.#run;
    this.#status = 'failed';
    // Nothing can recover from the failure of an attempt's outermost hook, so what runs may stop.
    if (task.depth === 0 || task.options.outer) fail(attempt, error);
    const waiting = this.#waitForNext();
    if (!waiting) throw error;
    return waiting.then(() => NativePromise.reject(error));
  }

  /** Waits for each `next` that the hook dropped. A sync call cannot, and lets go of them. */
  #waitForNext(kept?: unknown): Promise<unknown> | undefined {
    if (this.#unsettled && !this.#run.hasTimedOut) return NativePromise.allSettled(this.#started!);
    if (!this.#isSyncCall) return;
    for (const thenable of this.#started ?? []) if (thenable !== kept) abandon(thenable);
  }
}
