import Bluebird from 'bluebird';
import type { Adapter, Stoppable } from '../registry/registry.js';

/** The only place that loads Bluebird. Bluebird passes `onCancel` if cancellation is turned on. */
export const toBluebird: Adapter = (start) => {
  let call: Stoppable | undefined;
  const promise = new Bluebird((resolve, reject, onCancel) => {
    void start(onCancel && ((started) => (call = started))).then(resolve, reject);
    onCancel?.(() => call!.poll!());
  });
  if (call) {
    const stoppable = call;
    // Bluebird calls onCancel a turn of the event loop late, when the next hook may have started.
    stoppable.poll = () => {
      if (promise.isCancelled()) {
        stoppable.fail(new Bluebird.CancellationError('The call was cancelled.'));
      }
    };
  }
  return promise;
};
