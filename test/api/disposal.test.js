// Tests that removers and hook sets support `Symbol.dispose`, and work without it.
import { addHook, createHookSet } from 'bluebird-hooks/native';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => void vi.unstubAllGlobals());

/** Node's own `Symbol.dispose` cannot be deleted. */
const setDispose = (dispose) =>
  vi.stubGlobal('Symbol', Object.create(Symbol, { dispose: { value: dispose } }));

const addOne = (doc) => addHook(doc, 'before', 'save', () => {});

test('without Symbol.dispose, the remover is a plain function', () => {
  setDispose(undefined);
  const remove = addOne({ save() {} });
  vi.unstubAllGlobals();
  expect(Reflect.ownKeys(remove)).toEqual(['length', 'name']);
});

test('a polyfill counts even if it is loaded after this package', () => {
  const dispose = Symbol('dispose');
  const doc = { save() {} };
  setDispose(dispose);
  const remove = addOne(doc);
  vi.unstubAllGlobals();
  remove[dispose]();
  expect(doc.save.$$hooks.before).toEqual({});
});

test('disposing of a set clears it', () => {
  const save = () => {};
  const [doc, set] = [{ save }, createHookSet()];
  set.addHook(doc, 'before', 'save', () => {});
  set[Symbol.dispose]();
  expect(doc.save).toBe(save);
});
