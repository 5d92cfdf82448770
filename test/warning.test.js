import { before } from 'bluebird-hooks/decorators';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { entries } from './support/entries.js';

let warn;
beforeEach(() => {
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  return () => warn.mockRestore();
});

/** Its method takes two arguments, and declares one. */
const define = () =>
  class Model {
    static create() {
      return arguments[0];
    }
    save(id) {
      return arguments[1];
    }
  };
const guard = (id, options) => {};

describe.each(entries)('%s', (_, { addHook, hookify }) => {
  test('a hook that expects an argument at the place of data is warned of', () => {
    addHook(define(), 'before', 'save', [() => {}, guard]);
    addHook(define(), 'around', 'save', (next, id, { force }) => {});
    const text =
      'bluebird-hooks: Model#save reads "arguments", so a hook gets data where it may expect argument 2. Declare the method\'s parameters with the params option.';
    expect(warn.mock.calls).toEqual([[text], [text]]);
  });

  test('once for each class and method, or for each plain object', () => {
    const Model = define();
    class User extends Model {}
    for (const target of [
      new Model(),
      new Model(),
      Model,
      User,
      new User(),
      class Admin extends User {},
    ]) {
      addHook(target, 'before', 'save', guard);
    }
    for (const target of [Model, Model, User]) addHook(target, 'before', 'create', (id) => {});
    const { save } = define().prototype;
    for (const prototype of [Object.prototype, Object.prototype, null]) {
      addHook(Object.assign(Object.create(prototype), { save }), 'before', 'save', guard);
    }
    expect(warn.mock.calls.map(([text]) => text.split(' ')[1])).toEqual([
      'Model#save',
      'User#save',
      'Admin#save',
      'Model.create',
      'User.create',
      ...Array(3).fill('Object#save'),
    ]);
  });

  test('so is one that comes from a table or a decorator', () => {
    const { save } = define().prototype;
    hookify(save, { 1: { fn: guard } });
    before(guard)(save, { kind: 'method', name: 'save', addInitializer() {} });
    expect(warn).toHaveBeenCalledTimes(2);
  });

  test('there is no warning where one of the conditions fails', () => {
    addHook(define(), 'before', 'save', (id) => {});
    addHook(define(), 'before', 'save', (id, data) => {});
    addHook(define(), 'around', 'save', (next, id) => {});
    addHook(define(), 'after', 'save', guard);
    for (const option of ['argArray', 'argMap', 'context']) {
      addHook(define(), 'before', 'save', { [option]: true }, guard);
    }
    const Declared = define();
    addHook(Declared, 'before', 'save', { params: ['id', 'options'] }, guard);
    addHook(new Declared(), 'before', 'save', guard);
    const heir = new (define())();
    addHook(heir, 'before', 'save', { params: ['id', 'options'] }, guard);
    addHook(Object.create(heir), 'before', 'save', guard);
    const methods = {
      rest(id, ...more) {
        return arguments;
      },
      mentions(id) {
        // arguments
        return [this.arguments, 'arguments', this.more_arguments];
      },
    };
    addHook(methods, 'before', ['rest', 'mentions'], guard);
    expect(warn).not.toHaveBeenCalled();
  });
});
