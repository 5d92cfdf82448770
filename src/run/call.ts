import type { Plan, Step } from '../plan/plan.js';
import type { Stoppable } from '../registry/registry.js';
import { entryOf } from '../primitives/values.js';
import { tap, type Observer } from './tap.js';

/** The state of one call. What only some hooks need is made when the first of them runs. */
export class Call implements Stoppable {
  failed = false;
  error: unknown = undefined;
  result: unknown = undefined;
  /** Whether the method has succeeded, after which before hooks are no longer undone. */
  committed = false;
  /** The method's own promise, if a sync call had to wait for it. */
  awaited?: object;
  /** The hooks with an `undo` that have succeeded, in the order in which they finished. */
  undoable?: Set<Step>;
  controllers?: AbortController[];
  poll?: () => void;
  readonly observer: Observer | undefined;
  private readonly data = {};
  private threadData?: Map<string, object>;

  constructor(
    readonly plan: Plan,
    readonly receiver: unknown,
    readonly args: unknown[],
  ) {
    this.observer = tap.observe?.(plan);
  }

  /** The first thread's data is kept apart, so that a call with one thread makes no map. */
  dataOf({ thread }: Step): object {
    if (thread === this.plan.steps[0]!.thread) return this.data;
    return entryOf((this.threadData ??= new Map<string, object>()), thread, {});
  }

  /** Only the first failure counts. */
  fail(error: unknown): void {
    if (this.failed) return;
    this.failed = true;
    this.error = error;
    this.controllers?.forEach((controller) => controller.abort(error));
  }

  /** Whether no further hook may start. */
  isStopped(): boolean {
    this.poll?.();
    return this.failed;
  }

  /** What an error message says was asked. */
  request(name: string): string {
    return `run the hook "${name}" of ${this.plan.label}`;
  }
}

/** Whether a `once` hook has run already. If it has not, the asking call must run it. */
export const isSpent = (step: Step): boolean => step.hook.claim?.() === false;
