import { reasonOf, watchSignal } from '../primitives/signals.js';
import { isBuilder } from '../thenables/kinds.js';
import type { Call } from './call.js';
import { invoke, rootOf } from './invoke.js';
import { fail } from './scope.js';

/** Makes a call that fails when the signal aborts. */
export function invokeAbortable(call: Call, signal: AbortSignal): unknown {
  const root = rootOf(call);
  call.poll = () => {
    if (signal.aborted) fail(root, reasonOf(signal));
  };
  call.onEnd = watchSignal(signal, call.poll);
  call.needsOutcome = true;
  const result = invoke(call);
  // The caller may never start a builder, and then the call never ends.
  if (isBuilder(result)) call.onEnd();
  return result;
}
