// The option `argMap`.
import { isThenable } from '../../primitives/promises.js';
import type { Hash } from '../../primitives/values.js';
import { seemsRenamed } from '../../signature/minified.js';
import type { Signature } from '../../signature/signature.js';
import { failImmediately, failImmediatelyAndRethrow } from '../state/failure.js';
import { createFrame, type ArgumentMap, type Frame, type Task } from '../state/frame.js';
import { isBeforeOrAfter, type RunnableHook } from '../state/runnable-hook.js';
import { indexOf, strictPrototype } from './arg-map-keys.js';

function toHash(args: readonly unknown[], names: Signature['names']): Hash {
  const hash: Hash = {};
  for (let index = names.length; index < args.length; index++) hash[index] = args[index];
  for (let index = 0; index < names.length; index++) {
    const key = names[index] ?? index;
    // Once __proto__ is an own property, assigning to it is like assigning to any other.
    if (key === '__proto__') {
      Object.defineProperty(hash, key, { writable: true, enumerable: true, configurable: true });
    }
    hash[key] = args[index];
  }
  return hash;
}

/** A quick test for the usual case: just these names, with these values. `for in` makes no array. */
function holdsOnly(hash: Hash, names: Signature['names'], values: readonly unknown[]): boolean {
  let index = 0;
  for (const key in hash) {
    if (key !== names[index] || !Object.is(hash[key], values[index])) return false;
    index++;
  }
  return index === names.length && values.length <= index;
}

function changedKeys(before: Hash, after: Hash): string[] {
  return Object.keys({ ...before, ...after }).filter((key) =>
    Object.hasOwn(after, key)
      ? !Object.hasOwn(before, key) || !Object.is(before[key], after[key])
      : before[key] !== undefined,
  );
}

/** A class, since a closure for each hook would add a twentieth to the call. */
class MapOfArguments implements ArgumentMap {
  readonly byName: Hash;
  private readonly original: readonly unknown[];
  private written: Hash | undefined = undefined;

  constructor(
    private readonly frame: Frame,
    private readonly hook: RunnableHook,
  ) {
    this.original = frame.args.slice();
    this.byName = toHash(frame.args, hook.signature.names);
  }

  writeBack(): void {
    if (this.written || !holdsOnly(this.byName, this.hook.signature.names, this.original)) {
      this.writeChanges();
    }
  }

  private writeChanges(): void {
    const { byName, frame, hook } = this;
    const keys = changedKeys(this.written ?? toHash(this.original, hook.signature.names), byName);
    const indexes = keys.map((key) => indexOf(key, frame, hook));
    for (const [place, key] of keys.entries()) {
      frame.args[indexes[place]!] = Object.hasOwn(byName, key) ? byName[key] : undefined;
    }
    this.written = { ...byName };
  }
}

/** Gives the task a map of the arguments, and writes that back when the task has succeeded. */
export function withArgumentMap(task: Task, hook: RunnableHook): Task {
  const isStrict = seemsRenamed(hook.signature, hook.fn, hook.kind === 'before' ? 0 : 1);

  function succeed(frame: Frame, value: unknown): unknown {
    try {
      frame.argumentMap!.writeBack();
    } catch (error) {
      if (!isBeforeOrAfter(hook)) throw error;
      // The hook itself has succeeded, and so is undone.
      failImmediately(hook, frame, error);
    }
    return value;
  }

  return (enclosing) => {
    const { attempt, scope, args, layer } = enclosing;
    const argumentMap = new MapOfArguments(enclosing, hook);
    if (isStrict) Object.setPrototypeOf(argumentMap.byName, strictPrototype(enclosing, hook));
    const frame = createFrame(attempt, scope, args, layer, argumentMap);
    const value = task(frame);
    if (!isThenable(value) || frame.call.plan.isSync) return succeed(frame, value);
    return value.then((result) => succeed(frame, result), failImmediatelyAndRethrow(hook, frame));
  };
}
