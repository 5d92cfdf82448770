import Bluebird from 'bluebird';
import type { Call } from './call.js';
import { rootOf, type Adapter } from './invoke.js';
import { fail } from './scope.js';

/**
 * Most Bluebird promises call their handlers a turn of the event loop after they settle. One from
 * `fromCallback` does so at once, and takes over the handlers of a promise that is resolved with it.
 * It would wrap an error, so it is used for values only.
 */
function resolveAtOnce(resolve: (value: unknown) => void, value: unknown): void {
  let fulfil!: (error: null, value: unknown) => void;
  resolve(
    Bluebird.fromCallback((callback) => {
      fulfil = callback;
    }),
  );
  fulfil(null, value);
}

/** Returns what Bluebird is to call on `cancel()`. `isCancelled` is asked before each hook too. */
function failOnCancel(call: Call, isCancelled: () => boolean | undefined): () => void {
  const root = rootOf(call);
  const { poll } = call;
  // Bluebird reports a cancellation a turn of the event loop late, when a hook may have started.
  call.poll = () => {
    poll?.();
    if (isCancelled()) fail(root, new Bluebird.CancellationError('The call was cancelled.'));
  };
  return call.poll;
}

/** The only place that loads Bluebird. Bluebird passes `onCancel` if cancellation is turned on. */
export const toBluebird: Adapter = (call, start) => {
  let promise: Bluebird<unknown> | undefined = undefined;
  promise = new Bluebird((resolve, reject, onCancel) => {
    onCancel?.(failOnCancel(call, () => promise?.isCancelled()));
    const outcome = start(call);
    // `await` subscribes a microtask after the call returns, and has to be first.
    void (call.isOver ? outcome.then() : outcome).then(
      (value) => resolveAtOnce(resolve, value),
      reject,
    );
  });
  return promise;
};
