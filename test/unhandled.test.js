import { describe, expect, onTestFinished, test } from 'vitest';
import { entries } from './support/entries.js';
import { createKit, flush } from './support/kit.js';

/** Takes unhandled rejections away from Vitest, for one test. */
function collectUnhandled() {
  const messages = [];
  const listeners = process.listeners('unhandledRejection');
  process.removeAllListeners('unhandledRejection');
  process.on('unhandledRejection', (error) => messages.push(error.message));
  onTestFinished(() => {
    process.removeAllListeners('unhandledRejection');
    for (const listener of listeners) process.on('unhandledRejection', listener);
  });
  return messages;
}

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
