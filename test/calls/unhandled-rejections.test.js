import { describe, expect, test } from 'vitest';
import { entries } from '../support/entries.js';
import { createKit, flush } from '../support/kit.js';
import { takeOver } from '../support/process-events.js';

function collect(event) {
  const messages = [];
  takeOver(event, (error) => messages.push(error.message));
  return messages;
}

const collectUnhandled = () => collect('unhandledRejection');

describe.each(entries)('%s', (_, hooks) => {
  const { model } = createKit(hooks);

  test.each([
    ['makes a noise after its hook has succeeded', () => {}, [expect.stringContaining('ended')]],
    ['is silent after its hook has failed', () => Promise.reject('boom'), []],
  ])('a stray next %s', async (_, end, expected) => {
    const messages = collectUnhandled();
    let late;
    const Model = model().around('save', (next) => ((late = next), end()));
    await Promise.allSettled([new Model().save()]);
    late();
    await flush();
    expect(messages).toEqual(expected);
  });
});

describe.each(entries)('%s, with a style', (_, hooks) => {
  test.each([
    ['a result', () => {}],
    ['a failure', () => Promise.reject('boom')],
  ])('what a callback throws when given %s is an uncaught exception', async (_, after) => {
    const [uncaught, unhandled] = [collect('uncaughtException'), collectUnhandled()];
    const store = hooks.init({ read: (done) => setImmediate(() => (done(), done())) });
    let count = 0;
    store.after('read', { style: 'callback' }, after).read(() => {
      throw new Error(`throw ${++count}`);
    });
    await flush();
    expect({ uncaught, unhandled }).toEqual({ uncaught: ['throw 1', 'throw 2'], unhandled: [] });
  });

  test('a rejected value is unhandled, as it is without hooks', async () => {
    const messages = collectUnhandled();
    const doc = hooks.init({ load: () => Promise.reject(new Error('returned')) });
    doc.around('load', { style: 'value' }, (next) => next()).after('load', (result) => result);
    doc.load();
    const other = hooks.init({ load() {} });
    other.after('load', { style: 'value', context: true }, (call) => {
      call.result = Promise.reject(new Error('assigned'));
    });
    other.load();
    await flush();
    expect(messages).toEqual(['returned', 'assigned']);
  });
});
