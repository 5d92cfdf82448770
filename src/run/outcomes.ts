// A sync call whose method has returned a thenable goes on when that has an outcome. A builder can
// have many: one for each run, and for each clone.
import { watchSignal } from '../primitives/signals.js';
import { follow } from '../thenables/follow.js';
import { passageThrough, type Handlers, type Passage } from '../thenables/passage.js';
import { repeatOf, type Attempt } from './attempt.js';
import { hasStopped } from './call.js';

/** Returns what stands for the thenable. `handlersOf` gives what is left of an attempt. */
export function followResult(
  thenable: PromiseLike<unknown>,
  first: Attempt,
  handlersOf: (attempt: Attempt) => Handlers,
): object {
  const { call } = first;
  const { signal } = call;
  let outcomes = 0;

  function nextHandlers(): Handlers {
    // A trace has ended with the call.
    if (call.isOver) call.observer = undefined;
    return handlersOf(outcomes++ ? repeatOf(first) : first);
  }

  const throughHooks = passageThrough({
    onValue: (value) => nextHandlers().onValue(value),
    onError: (error) => nextHandlers().onError(error),
  });
  if (!signal) return follow(thenable, throughHooks);

  // The caller may never start a builder, so the signal is watched only while it runs.
  const watching: Passage = (outcome) =>
    throughHooks(outcome.finally(watchSignal(signal, () => hasStopped(call, first))));
  return follow(thenable, watching, signal);
}
