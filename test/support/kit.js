// What scenarios are written with. It runs on every runtime, so it uses nothing of Node or Vitest.
import { assert } from 'chai';

/** Lets all work finish that waits for nothing, Bluebird's turns of the event loop included. */
export async function flush() {
  for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(resolve));
}

/** The reason for which a promise rejects. */
export async function reasonOf(promise) {
  const [outcome] = await Promise.allSettled([promise]);
  assert.equal(outcome.status, 'rejected');
  return outcome.reason;
}

export function gate() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

/** An around hook that tries once more. */
export const retry = (next) => next().catch(() => next());

/** Wraps a method by hand, as another library would. Returns a function that takes the patch off. */
export function patch(owner, key, onCall = () => {}) {
  const before = Object.getOwnPropertyDescriptor(owner, key);
  const original = owner[key];
  owner[key] = function (...args) {
    onCall();
    return original.apply(this, args);
  };
  return () => (before ? Object.defineProperty(owner, key, before) : delete owner[key]);
}

/** Runs the action, and gives what it wrote with `console.warn`. */
export async function warningsOf(action) {
  const { warn } = console;
  const texts = [];
  console.warn = (text) => texts.push(text);
  try {
    await action();
  } finally {
    console.warn = warn;
  }
  return texts;
}

const named = (name, fn) => Object.defineProperty(fn, 'name', { value: name });

export function createKit(hooks, PromiseType) {
  const log = [];

  /** A function that logs its name, and then does `action`. */
  const note = (name, action) =>
    named(name, function (...args) {
      log.push(name);
      return action?.apply(this, args);
    });

  /** A function that logs its name, and stays pending until the test ends it. */
  function held(name) {
    const { promise, resolve, reject } = gate();
    return Object.assign(
      note(name, () => promise),
      { finish: (value) => flush(resolve(value)), fail: (error) => flush(reject(error)) },
    );
  }

  const failing = (name, error = name) =>
    note(name, () => {
      throw error;
    });

  /** Asserts what was logged since the last such assertion. */
  const logged = (...expected) => assert.deepEqual(log.splice(0), expected);

  /** A class with the mixin on itself and its prototype. */
  function model(body = () => 'saved') {
    class Model {
      save(validate, version) {
        log.push('save');
        return body.apply(this, arguments);
      }
    }
    hooks.init(Model.prototype);
    return hooks.init(Model);
  }

  return {
    hooks,
    PromiseType,
    log,
    note,
    held,
    failing,
    logged,
    model,
    /** A function that logs its arguments. */
    record: (...args) => void log.push(args),
    /** Logs how a call ends. */
    watch: (promise) =>
      void promise.then(
        (value) => log.push(`resolved ${value}`),
        (error) => log.push(`rejected ${error}`),
      ),
    /** Saves, and asserts the log. */
    async saves(doc, ...expected) {
      await doc.save();
      logged(...expected);
    },
  };
}
