// Implements the option `argMap`, which passes the arguments to a hook as an object keyed by
// parameter name.
import { isThenable } from '../../primitives/promises.js';
import type { Hash } from '../../primitives/values.js';
import { seemsRenamed } from '../../signature/minified.js';
import type { Signature } from '../../signature/signature.js';
import { failImmediately, failImmediatelyAndRethrow } from '../state/failure.js';
import { createFrame, type ArgumentMap, type Frame, type Task } from '../state/frame.js';
import { isBeforeOrAfter, type RunnableHook } from '../state/runnable-hook.js';
import { argumentIndexOf, strictPrototype } from './arg-map-keys.js';

/**
 * Returns the arguments keyed by parameter name. An argument without a name is keyed by its index.
 */
function toHash(args: readonly unknown[], names: Signature['names']): Hash {
  const hash: Hash = {};
  for (let index = names.length; index < args.length; index++) hash[index] = args[index];
  for (let index = 0; index < names.length; index++) {
    const key = names[index] ?? index;
    // Define `__proto__` as an own property first, or the assignment would change the prototype.
    if (key === '__proto__') {
      Object.defineProperty(hash, key, { writable: true, enumerable: true, configurable: true });
    }
    hash[key] = args[index];
  }
  return hash;
}

/**
 * Whether the hash has exactly these names and values. This is a fast test for the usual case, in
 * which the hook has changed nothing. It uses `for…in`, which allocates no array.
 */
function isUnchanged(hash: Hash, names: Signature['names'], values: readonly unknown[]): boolean {
  let index = 0;
  for (const key in hash) {
    if (key !== names[index] || !Object.is(hash[key], values[index])) return false;
    index++;
  }
  return index === names.length && values.length <= index;
}

/**
 * Returns the keys that were added, changed or deleted. Deleting a key whose value was undefined is
 * not a change.
 */
function changedKeys(before: Hash, after: Hash): string[] {
  return Object.keys({ ...before, ...after }).filter((key) =>
    Object.hasOwn(after, key)
      ? !Object.hasOwn(before, key) || !Object.is(before[key], after[key])
      : before[key] !== undefined,
  );
}

/**
 * The argument map for one execution of a hook. This is a class because creating a `writeBack`
 * closure for each execution would make a call 5% slower.
 */
class MapOfArguments implements ArgumentMap {
  readonly byName: Hash;
  /** The arguments as they were when the map was created. */
  readonly #original: readonly unknown[];
  /**
   * A copy of `byName` from the last write-back. An around hook writes back at each `next()`, and
   * each write-back copies only the changes since the previous one.
   */
  #written: Hash | undefined;
  readonly #frame: Frame;
  readonly #hook: RunnableHook;

  constructor(frame: Frame, hook: RunnableHook) {
    this.#frame = frame;
    this.#hook = hook;
    this.#original = frame.args.slice();
    this.byName = toHash(frame.args, hook.signature.names);
  }

  writeBack(): void {
    const { byName } = this;
    const { names } = this.#hook.signature;
    if (!this.#written && isUnchanged(byName, names, this.#original)) return;
    const keys = changedKeys(this.#written ?? toHash(this.#original, names), byName);
    const indexes = keys.map((key) => argumentIndexOf(key, this.#frame, this.#hook));
    for (const [keyIndex, key] of keys.entries()) {
      this.#frame.args[indexes[keyIndex]!] = Object.hasOwn(byName, key) ? byName[key] : undefined;
    }
    this.#written = { ...byName };
  }
}

/**
 * Wraps a hook's task to give it a map of the arguments. Changes to the map are copied back to the
 * arguments when the hook has succeeded, and when an around hook calls `next()`.
 */
export function withArgumentMap(task: Task, hook: RunnableHook): Task {
  // After minification, the map's keys are not the names that the hook expects. So reading an
  // unknown key must throw, rather than return undefined.
  const mapParameterIndex = hook.kind === 'before' ? 0 : 1;
  const isStrict = seemsRenamed(hook.signature, hook.fn, mapParameterIndex);

  function writeBackAndReturn(frame: Frame, value: unknown): unknown {
    try {
      frame.argumentMap!.writeBack();
    } catch (error) {
      if (!isBeforeOrAfter(hook)) throw error;
      // Fail the attempt without throwing. The hook itself has succeeded, so its undo must run.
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
    if (!isThenable(value) || frame.call.plan.isSync) return writeBackAndReturn(frame, value);
    return value.then(
      (result) => writeBackAndReturn(frame, result),
      failImmediatelyAndRethrow(hook, frame),
    );
  };
}
