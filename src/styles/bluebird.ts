import Bluebird from 'bluebird';
import { promiseOf } from '../primitives/promises.js';
import { hurry } from '../primitives/turns.js';
import { ignore, isFunction, sourceOf, type Fn } from '../primitives/values.js';
import { hasStopped, stopWhen } from '../run/failure.js';
import { guardPromise } from '../run/builder.js';
import type { Adapter } from './style.js';

/** Whether it is one of the functions that the engine passes to `then`, as it does for `await`. */
const isResolver = (handler: unknown): handler is Fn =>
  isFunction(handler) && handler.name === '' && sourceOf(handler).includes('[native code]');

/** Spares `await` Bluebird's turn of the event loop. All other handlers are scheduled as ever. */
function hurryAwait(promise: Bluebird<unknown>, outcome: Promise<unknown>): void {
  function then(this: unknown, ...handlers: unknown[]): unknown {
    const [resolve, reject] = handlers;
    if (isResolver(resolve) && isResolver(reject)) {
      let isResolved = false;
      // Bluebird will call it too, and Node reports a promise that is resolved twice.
      const resolveOnce = (value: unknown): void => {
        if (!isResolved) resolve(value);
        isResolved = true;
      };
      handlers[0] = resolveOnce;
      // A call that was cancelled is not fulfilled, whatever its outcome.
      outcome.then(() => promise.isFulfilled() && hurry(promise, resolveOnce), ignore);
    }
    return Reflect.apply(Bluebird.prototype.then, this, handlers);
  }
  promise.then = then as typeof promise.then;
}

const cancellation = (): Error => new Bluebird.CancellationError('The call was cancelled.');

/** Shows a call as a Bluebird promise. This is the only file that loads Bluebird. */
export const asBluebird: Adapter = (task) => (frame) => {
  let promise: Bluebird<unknown> | undefined = undefined;
  let outcome: Promise<unknown> | undefined;
  promise = new Bluebird((resolve, reject, onCancel) => {
    // Bluebird passes this if cancellation is on. It reports one a turn of the event loop late,
    // when a hook may have started, so the promise is asked too.
    if (onCancel) {
      stopWhen(frame, () => promise?.isCancelled(), cancellation);
      onCancel(() => hasStopped(frame));
    }
    outcome = promiseOf(task, frame);
    outcome.then(resolve, reject);
  });
  if (outcome) hurryAwait(promise, outcome);
  guardPromise(promise, frame.call);
  return promise;
};
