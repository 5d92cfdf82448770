// What a hook receives, by its kind and the options `argArray`, `argMap`, `context` and `abortable`.
import { giveSignal } from '../options/abortable.js';
import { CallObject } from '../options/context.js';
import type { Frame } from '../state/frame.js';
import { dataOf, type Hook } from '../state/runnable-hook.js';
import { shownResult } from './method.js';

/** Gives one argument. */
type Argument = (frame: Frame, hook: Hook) => unknown;

/** What comes first. A before hook has nothing there. */
const LEADS: Partial<Record<Hook['kind'], Argument>> = {
  around: (frame) => frame.layer!.nextFrom(frame),
  after: shownResult,
  onError: ({ attempt }) => attempt.error,
  undo: ({ scope }) => scope.error,
};

const callObject: Argument = (frame, hook) => new CallObject(frame, hook);

const argumentArray: Argument = ({ args }) => args;

const argumentMap: Argument = ({ map }) => map!.byName;

const parameter =
  (index: number): Argument =>
  ({ args }) =>
    args[index];

/** Stands for any number of arguments: the values of a rest parameter. */
export const rest = ({ args }: Frame, { signature }: Hook): unknown[] =>
  args.slice(signature.names.length);

export function argumentsOf({ kind, options, signature }: Hook): Argument[] {
  const lead = LEADS[kind];
  if (options.context) {
    return kind === 'around' || kind === 'undo' ? [lead!, callObject] : [callObject];
  }
  const list = lead ? [lead] : [];
  if (options.argArray) {
    list.push(argumentArray);
  } else if (options.argMap) {
    list.push(argumentMap);
  } else if (kind === 'before' || kind === 'around') {
    for (let index = 0; index < signature.names.length; index++) list.push(parameter(index));
    if (signature.rest) list.push(rest);
  }
  list.push(dataOf);
  if (options.abortable) list.push(giveSignal);
  return list;
}

export function valuesOf(list: readonly Argument[], frame: Frame, hook: Hook): unknown[] {
  const values: unknown[] = [];
  for (const argument of list) {
    if (argument === rest) for (const value of rest(frame, hook)) values.push(value);
    else values.push(argument(frame, hook));
  }
  return values;
}
