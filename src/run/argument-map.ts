import type { HookTask } from '../plan/tasks.js';
import { isString, type Hash } from '../primitives/values.js';
import type { Signature } from '../signature/signature.js';
import { refuseHook, type Call } from './call.js';

/** No engine passes many more arguments, and a list that long could exhaust memory. */
const MAX_INDEX = 65_535;

function indexOf(key: string, { step, member }: HookTask, call: Call): number {
  const { names } = step.signature;
  const index = names.lastIndexOf(key);
  if (index >= 0) return index;
  if (!/^(0|[1-9]\d*)$/.test(key)) {
    const found = names.filter(isString).join(', ') || 'none';
    refuseHook(
      call,
      member.name,
      `"${key}" is not a parameter (found: ${found}). If a minifier or compiler renamed them, declare them with the params option`,
    );
  }
  if (+key > MAX_INDEX) {
    refuseHook(call, member.name, `the index ${key} is above the limit of ${MAX_INDEX}`);
  }
  return +key;
}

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

/** The arguments as an `argMap` hook sees them. */
export class ArgumentMap {
  readonly byName: Hash;
  readonly #original: readonly unknown[];
  #written: Hash | undefined;

  constructor(
    private readonly args: unknown[],
    private readonly task: HookTask,
    private readonly call: Call,
  ) {
    this.#original = args.slice();
    this.byName = toHash(args, task.step.signature.names);
  }

  /** Writes the keys that have changed since the last time to the list. A bad key changes nothing. */
  writeBack(): void {
    const { byName, args, task, call } = this;
    const { names } = task.step.signature;
    if (!this.#written && holdsOnly(byName, names, this.#original)) return;
    const keys = changedKeys(this.#written ?? toHash(this.#original, names), byName);
    const indexes = keys.map((key) => indexOf(key, task, call));
    for (const [place, key] of keys.entries()) {
      args[indexes[place]!] = Object.hasOwn(byName, key) ? byName[key] : undefined;
    }
    this.#written = { ...byName };
  }
}
