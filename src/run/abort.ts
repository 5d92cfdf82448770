import { reasonOf, watchSignal } from '../primitives/signals.js';
import { isBuilder } from '../thenables/kinds.js';
import { hasStopped, type Call } from './call.js';
import { invoke, rootOf } from './invoke.js';
import { fail } from './scope.js';

/** Makes a call that fails when the signal aborts. */
export function invokeAbortable(call: Call, signal: AbortSignal): unknown {
  const root = rootOf(call);
  call.signal = signal;
  call.poll = (scope) => {
    if (!signal.aborted) return;
    fail(root, reasonOf(signal));
    // The attempt of a builder's later outcome does not fail with the first.
    fail(scope, reasonOf(signal));
  };
  call.onEnd = watchSignal(signal, () => hasStopped(call, root));
  call.needsOutcome = true;
  const result = invoke(call);
  // The caller may never start a builder, and then the call never ends.
  if (isBuilder(result)) call.onEnd();
  return result;
}
