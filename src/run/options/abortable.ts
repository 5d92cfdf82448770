// Creates the `AbortSignal` that an `abortable` hook receives as an argument, and that a `context`
// hook reads as `call.signal`.
import { consumerExitOf } from '../combinators/consumer-exit.js';
import { CallLocal } from '../state/call-local.js';
import type { Call, Frame } from '../state/frame.js';
import { attach } from '../state/scope.js';

const hasSignal = new CallLocal<true>('signal');

/** Whether any hook of this call has been given a signal. */
export const hasHookSignal = (call: Call): boolean => !!hasSignal.get(call);

/** Returns a signal that aborts when the hook's scope fails. */
export function createHookSignal({ call, scope, layer }: Frame): AbortSignal {
  hasSignal.set(call, true);
  const controller = attach(scope, new AbortController());
  // If the method returns an async iterator, an around hook's signal may also abort when the
  // consumer stops reading early. See `combinators/consumer-exit.ts`.
  const consumerExitScope = layer && consumerExitOf(call)?.stateOf(layer);
  if (consumerExitScope) attach(consumerExitScope, controller);
  return controller.signal;
}
