import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { describe } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { runInThisContext } from 'node:vm';
import * as main from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';

export const noop = () => {};
export const sync = { sync: true };

export function onEachEntry(define) {
  describe('main entry', () => define(main));
  describe('native entry', () => define(native));
}

/** No hook at all, and then hooks that do nothing, of each kind and of all together. */
export function noopHookSets({ addHook }, options = sync) {
  const kinds = {
    before: (target, name) => addHook(target, 'before', name, options, noop),
    after: (target, name) => addHook(target, 'after', name, options, noop),
    onError: (target, name) => addHook(target, 'onError', name, options, noop),
    around: (target, name) => addHook(target, 'around', name, options, (next) => next()),
    outer: (target, name) =>
      addHook(target, 'around', name, { ...options, outer: true }, (next) => next()),
  };
  const all = (target, name) => Object.values(kinds).forEach((add) => add(target, name));
  return Object.entries({ none: noop, ...kinds, all });
}

/** The same for a style whose hooks may wait, and hooks that do. */
export function styledHookSets(hooks, style) {
  function waiting(target, name) {
    hooks.addHook(target, 'before', name, { style }, () => delay(2));
    hooks.addHook(target, 'around', name, (next) => delay(2).then(() => next()));
    hooks.addHook(target, 'after', name, () => delay(2));
  }
  return [...noopHookSets(hooks, { style }), ['waiting', waiting]];
}

/** Runs compiled CommonJS, and gives its exports. */
export function load(code) {
  const module = { exports: {} };
  const run = runInThisContext(`(module, exports, require) => { ${code}\n}`);
  run(module, module.exports, createRequire(import.meta.url));
  return module.exports;
}

/** Runs a module in a process of its own, which finds the packages here, and gives its output. */
export async function outputOf(code) {
  const args = ['--input-type=module', '--eval', code];
  return (await promisify(execFile)(process.execPath, args, { cwd: import.meta.dirname })).stdout;
}

/** Starts a loopback server for the length of a test, and gives its address. */
export async function serve(t, listener) {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
