// Two versions of this package in one process. They share nothing, since their symbols differ.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

let warn;
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => vi.restoreAllMocks());

function loadVersion(entry) {
  vi.resetModules();
  const symbolFor = Symbol.for;
  const spy = vi
    .spyOn(Symbol, 'for')
    .mockImplementation((key) =>
      key.startsWith('bluebird-hooks.') ? Symbol(key) : symbolFor(key),
    );
  return entry().finally(() => spy.mockRestore());
}

describe.each([
  ['main', () => import('bluebird-hooks')],
  ['native', () => import('bluebird-hooks/native')],
])('the %s entry', (_, entry) => {
  test("takes the parameters from the other version's wrapper, and warns once", async () => {
    const [first, second] = [await loadVersion(entry), await loadVersion(entry)];
    class Repo {
      remove(id, force) {}
      tag(id, ...tags) {}
      hidden(...args) {}
    }
    const log = [];
    first.addHook(Repo, 'before', ['remove', 'tag'], () => log.push('first'));
    first.addHook(Repo, 'before', 'hidden', { params: ['id', 'force'] }, () => {});
    expect(warn).not.toHaveBeenCalled();
    second.addHook(Repo, 'before', /./, (...args) => log.push(args));
    const repo = new Repo();
    first.addHook(repo, 'before', 'remove', { argMap: true }, (args) => log.push({ ...args }));

    await new Repo().remove(7);
    await repo.tag(7, 'a', 'b');
    await repo.hidden(7);
    expect(log.splice(0)).toEqual([
      [7, undefined, {}],
      'first',
      [7, 'a', 'b', {}],
      'first',
      [7, undefined, {}],
    ]);
    expect(warn.mock.calls).toEqual([
      [
        'bluebird-hooks: Repo#remove is hooked by two versions of this package, whose hooks are ordered apart. Install only one.',
      ],
    ]);
    await repo.remove(7, true);
    expect(log[0]).toEqual({ id: 7, force: true });
  });

  test('warns only once, even if console.warn throws', async () => {
    const [first, second] = [await loadVersion(entry), await loadVersion(entry)];
    const repo = { remove(id) {} };
    const hook = ({ addHook }) => addHook(repo, 'before', 'remove', () => {});
    hook(first);
    warn.mockImplementation(() => {
      throw new Error('warnings are errors here');
    });
    expect(() => hook(second)).toThrow('warnings are errors here');
    hook(second);
    expect(warn).toHaveBeenCalledTimes(1);
  });

  test('does not take a spy on its own wrapper for another version', async () => {
    const { addHook } = await loadVersion(entry);
    const repo = { remove(id, force) {} };
    addHook(repo, 'before', 'remove', () => {});
    const copied = Object.getOwnPropertyDescriptor(repo.remove, '$$hooks');
    repo.copy = Object.defineProperty(() => {}, '$$hooks', copied);
    vi.spyOn(repo, 'remove');
    addHook(repo, 'before', /./, () => {});
    expect(Object.keys(repo.remove.$$hooks.before)).toHaveLength(1);
    expect(warn).not.toHaveBeenCalled();
  });
});
