// The way that an outcome takes from the thenable that has it to the caller.
import { deferInCurrentContext, NativePromise } from '../primitives/promises.js';
import { whenDone } from './to-native.js';

/** Takes the promise of one run's outcome, and gives that of what the caller is to see. */
export type OutcomeTransform = (outcome: Promise<unknown>) => Promise<unknown>;

/** Each takes an outcome, and returns or throws the one that the caller is to see. */
export interface OutcomeHandlers {
  onValue(value: unknown): unknown;
  onError(error: unknown): unknown;
}

/** Returns a function that runs work under the present AsyncLocalStorage store, whoever calls it. */
function captureContext(): (work: () => unknown) => Promise<unknown> {
  const jobs: (() => unknown)[] = [];
  const runJobs = deferInCurrentContext(() => {
    for (const job of jobs.splice(0)) job();
  });
  return (work) =>
    new NativePromise((resolve, reject) => {
      jobs.push(() => whenDone(work, resolve, reject));
      if (jobs.length === 1) runJobs();
    });
}

/** Takes each new outcome through the handlers. One that repeats the last gets the same answer. */
export function transformWith(handlers: OutcomeHandlers): OutcomeTransform {
  const inContext = captureContext();
  let last:
    { handler: keyof OutcomeHandlers; value: unknown; result: Promise<unknown> } | undefined;

  function deliver(handler: keyof OutcomeHandlers, value: unknown): Promise<unknown> {
    if (last?.handler !== handler || !Object.is(last.value, value)) {
      last = { handler, value, result: inContext(() => handlers[handler](value)) };
    }
    return last.result;
  }
  return (outcome) =>
    outcome.then(
      (value) => deliver('onValue', value),
      (error) => deliver('onError', error),
    );
}
