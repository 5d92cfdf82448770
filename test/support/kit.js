// What scenarios are written with. It runs on every runtime, so it uses nothing of Node or Vitest.
import { assert, util } from 'chai';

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

/** The current case of each `eachCase` loop that is under way, the outermost first. */
const openCases = [];

/**
 * Makes a failure name its case: `for (const outer of eachCase([false, true]))`. A throw leaves the
 * case open, and the runner adds it to the error. So does `break`, which such a loop should not use.
 */
export function* eachCase(cases) {
  const values = [...cases];
  const depth = openCases.length;
  for (const [index, value] of values.entries()) {
    openCases.push({ position: `${index + 1} of ${values.length}`, value });
    yield value;
    openCases.length = depth;
  }
}

function describeCase(value) {
  try {
    if (Array.isArray(value)) return `[${value.map(describeCase).join(', ')}]`;
    return typeof value === 'function' ? value.name || `${value}` : util.inspect(value);
  } catch {
    // Some cases are proxies or have getters that throw.
    return '(cannot be printed)';
  }
}

/** Returns a line for each open case, and forgets the cases. Runners call it after each scenario. */
export function takeCaseLabels() {
  return openCases.splice(0).map(({ position, value }) => {
    const text = describeCase(value).replace(/\s+/g, ' ');
    return `in case ${position}: ${text.slice(0, 200)}`;
  });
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
