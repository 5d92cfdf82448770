// Passes the outcomes of a method's thenable through the hooks of a sync call.
import { createContextBoundScheduler, NativePromise } from '../primitives/promises.js';
import { whenDone } from './to-native.js';

/**
 * Takes a promise for one outcome of a thenable, and returns a promise for the outcome that the
 * caller gets.
 */
export type OutcomeTransform = (outcome: Promise<unknown>) => Promise<unknown>;

/** Receives a result or an error, and returns or throws the outcome that the caller gets. */
type OutcomeHandler = (value: unknown) => unknown;

/**
 * Captures the current `AsyncLocalStorage` store. Returns a function that runs `work` in a
 * microtask with the captured store.
 */
function captureContext(): (work: () => unknown) => Promise<unknown> {
  const jobs: (() => unknown)[] = [];
  const runJobs = createContextBoundScheduler(() => {
    for (const job of jobs.splice(0)) job();
  });
  return (work) =>
    new NativePromise((resolve, reject) => {
      jobs.push(() => whenDone(work, resolve, reject));
      if (jobs.length === 1) runJobs();
    });
}

/**
 * Creates a transform that calls the handlers. If an outcome is the same as the previous outcome,
 * as when a builder is awaited twice, the transform reuses the previous result without calling a
 * handler.
 */
export function transformWith(onValue: OutcomeHandler, onError: OutcomeHandler): OutcomeTransform {
  const runInContext = captureContext();
  let last: { handler: OutcomeHandler; value: unknown; result: Promise<unknown> } | undefined;

  function deliver(handler: OutcomeHandler, value: unknown): Promise<unknown> {
    if (last?.handler !== handler || !Object.is(last.value, value)) {
      last = { handler, value, result: runInContext(() => handler(value)) };
    }
    return last.result;
  }
  return (outcome) =>
    outcome.then(
      (value) => deliver(onValue, value),
      (error) => deliver(onError, error),
    );
}
