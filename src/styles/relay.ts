// The method's end of a hooked iteration: it passes the consumer's requests to the method's iterator.
import type { Stepper } from '../primitives/iterators.js';
import { inThisContext, NativePromise, promiseOf } from '../primitives/promises.js';
import { refuse } from '../primitives/refuse.js';
import { ignore, isObject } from '../primitives/values.js';
import { hasStopped } from '../run/failure.js';
import type { Call, Frame } from '../run/frame.js';
import { attach } from '../run/scope.js';
import type { Consumer, Request } from './consumer.js';

/** Whether anything may have set a store for the method. If not, a step sees the consumer's. */
const hasOwnContext = ({ plan, isSurrounded }: Call): boolean =>
  isSurrounded || plan.steps.some((step) => step.hook.kind === 'around');

/** Lasts until the iterator has ended, and gives its return value. If the scope fails, closes it. */
export const relay = (stepper: Stepper, consumer: Consumer, frame: Frame): Promise<unknown> =>
  new NativePromise((resolve) => {
    const { call, scope } = frame;
    let isOver = false;
    /** The request whose step is waited for. */
    let current: Request | undefined;
    /** The steps that were asked for ahead of their turn. */
    let early: Map<Request, Promise<unknown>> | undefined;

    const ask = ({ verb, value }: Request): unknown => stepper(verb, value);

    /** Only the first end counts, and runs its conclusion. */
    function end(conclude: () => Promise<unknown>): void {
      if (isOver) return;
      isOver = true;
      resolve(conclude());
    }

    async function close(): Promise<never> {
      await stepper('return');
      throw scope.error;
    }

    /** A `return` does not wait for its turn: it may be what ends the step before it. */
    function askEarly(): void {
      early = new Map();
      for (let request = current?.following; request; request = request.following) {
        const step = promiseOf(ask, request);
        step.catch(ignore);
        early.set(request, step);
      }
    }

    /** A `return` that has ended the last step may still be cleaning up, and may fail. */
    async function afterReturns(result: unknown): Promise<unknown> {
      for (const [{ verb }, step] of early ?? []) if (verb === 'return') await step;
      return result;
    }

    function onStep(step: unknown): void {
      // The scope has woken `serve`, which closes the iterator.
      if (hasStopped(frame)) return;
      if (!isObject(step)) {
        refuse(`iterate ${call.plan.label}`, 'a step of its iterator is no object');
      }
      const { done, value } = step as IteratorResult<unknown>;
      if (done) return end(() => afterReturns(value));
      consumer.answer({ value, done: false });
      current = undefined;
      serve();
    }

    /** Does whatever is due: after a request, a step or a failure of the scope. */
    function serve(): void {
      if (isOver) return;
      if (hasStopped(frame)) return end(close);
      if (!current && consumer.first) {
        current = consumer.first;
        const step = early?.get(current) ?? promiseOf(ask, current);
        step.then(onStep).catch((error) => end(() => NativePromise.reject(error)));
      }
      if (consumer.hasLeft && !early) askEarly();
    }

    const serveInContext = inThisContext(serve);
    attach(scope, { abort: serveInContext });
    // A run that has timed out before its iterator came must leave the consumer to the next run.
    if (!scope.failed) consumer.onRequest = hasOwnContext(call) ? serveInContext : serve;
    serve();
  });
