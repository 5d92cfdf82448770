// Decides which arguments a hook receives. They depend on the hook's kind, and on the options
// `argArray`, `argMap`, `context` and `abortable`.
import { createHookSignal } from '../options/abortable.js';
import { CallObject } from '../options/context.js';
import type { Frame } from '../state/frame.js';
import { dataOf, type RunnableHook } from '../state/runnable-hook.js';
import { resultForHooks } from './method.js';

/** Returns one argument for a hook. */
type ArgumentGetter = (frame: Frame, hook: RunnableHook) => unknown;

/** The first argument for each kind of hook. A before hook has no special first argument. */
const FIRST_ARGUMENTS: Partial<Record<RunnableHook['kind'], ArgumentGetter>> = {
  around: (frame) => frame.layer!.createNext(frame),
  after: resultForHooks,
  onError: ({ attempt }) => attempt.error,
  undo: ({ scope }) => scope.error,
};

const callObject: ArgumentGetter = (frame, hook) => new CallObject(frame, hook);

/**
 * Returns the values of the method's rest parameter. `hookArgumentsOf` spreads them into separate
 * arguments.
 */
export const restArguments = ({ args }: Frame, { signature }: RunnableHook): unknown[] =>
  args.slice(signature.names.length);

/** Returns one getter for each argument that the hook receives, in order. */
export function argumentGettersOf({ kind, options, signature }: RunnableHook): ArgumentGetter[] {
  const first = FIRST_ARGUMENTS[kind];
  if (options.context) {
    return kind === 'around' || kind === 'undo' ? [first!, callObject] : [callObject];
  }
  const getters = first ? [first] : [];
  if (options.argArray) {
    getters.push(({ args }) => args);
  } else if (options.argMap) {
    getters.push(({ argumentMap }) => argumentMap!.byName);
  } else if (kind === 'before' || kind === 'around') {
    for (const index of signature.names.keys()) getters.push(({ args }) => args[index]);
    if (signature.rest) getters.push(restArguments);
  }
  getters.push(dataOf);
  if (options.abortable) getters.push(createHookSignal);
  return getters;
}

/** Calls the getters, and returns the hook's arguments for this call. */
export function hookArgumentsOf(
  getters: readonly ArgumentGetter[],
  frame: Frame,
  hook: RunnableHook,
): unknown[] {
  const values: unknown[] = [];
  for (const getter of getters) {
    const value = getter(frame, hook);
    if (getter === restArguments) for (const each of value as unknown[]) values.push(each);
    else values.push(value);
  }
  return values;
}
