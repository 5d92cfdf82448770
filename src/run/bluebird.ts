import Bluebird from 'bluebird';
import { hurry } from '../primitives/turns.js';
import { ignore, isFunction, sourceOf, type Fn } from '../primitives/values.js';
import { hasStopped, type Call } from './call.js';
import { rootOf, type Adapter } from './invoke.js';
import { fail } from './scope.js';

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

/** Returns what Bluebird is to call on `cancel()`. `isCancelled` is asked before each hook too. */
function failOnCancel(call: Call, isCancelled: () => boolean | undefined): () => void {
  const root = rootOf(call);
  const { poll } = call;
  // Bluebird reports a cancellation a turn of the event loop late, when a hook may have started.
  call.poll = (scope) => {
    poll?.(scope);
    if (isCancelled()) fail(root, new Bluebird.CancellationError('The call was cancelled.'));
  };
  return () => hasStopped(call, root);
}

/** The only place that loads Bluebird. Bluebird passes `onCancel` if cancellation is turned on. */
export const toBluebird: Adapter = (call, start) => {
  let promise: Bluebird<unknown> | undefined = undefined;
  let outcome: Promise<unknown> | undefined;
  promise = new Bluebird((resolve, reject, onCancel) => {
    onCancel?.(failOnCancel(call, () => promise?.isCancelled()));
    outcome = start(call);
    outcome.then(resolve, reject);
  });
  if (outcome) hurryAwait(promise, outcome);
  return promise;
};
