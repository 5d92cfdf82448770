// The option `abortable`, and the `signal` of a hook with `context`.
import { departureOf } from '../combinators/consumer-exit.js';
import { Slot } from '../state/call-local.js';
import type { Call, Frame } from '../state/frame.js';
import { attach } from '../state/scope.js';

const hasGiven = new Slot<true>('has given a signal');

export const hasGivenSignal = (call: Call): boolean => !!hasGiven.get(call);

/** A signal for a hook. It aborts when the hook's scope fails. */
export function giveSignal({ call, scope, layer }: Frame): AbortSignal {
  hasGiven.set(call, true);
  const controller = attach(scope, new AbortController());
  const history = layer && departureOf(call)?.historyOf(layer);
  if (history) attach(history, controller);
  return controller.signal;
}
