// Polyfills of AbortController, which older programs and their libraries still use.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import oldPolyfill from 'abort-controller';
import nodePolyfill from 'node-abort-controller';
import { noop, onEachEntry } from './support.js';

const POLYFILLS = {
  'node-abort-controller': nodePolyfill.AbortController,
  'abort-controller': oldPolyfill.AbortController,
};

onEachEntry(({ addHook, callWith }) => {
  for (const [name, Controller] of Object.entries(POLYFILLS)) {
    test(`a signal of ${name} removes hooks`, async () => {
      const controller = new Controller();
      const doc = { save: () => 'saved' };
      addHook(doc, 'around', 'save', { signal: controller.signal }, () => 'hooked');
      assert.equal(await doc.save(), 'hooked');
      controller.abort();
      assert.equal(await doc.save(), 'saved');
    });

    test(`a signal of ${name} aborts calls, with an AbortError`, async () => {
      const controller = new Controller();
      const options = { signal: controller.signal };
      const doc = { save: assert.fail, plain: assert.fail };
      addHook(doc, 'before', 'save', { context: true }, ({ signal }) => {
        return new Promise((resolve) => signal.addEventListener('abort', resolve));
      });
      const calls = [callWith(doc, 'save', options), callWith(doc, 'save', options)];
      controller.abort();
      await Promise.all(calls.map((call) => assert.rejects(call, /AbortError/)));
      assert.throws(() => callWith(doc, 'plain', options), /AbortError/);
    });
  }

  test('calls leave no listener on a signal of node-abort-controller', async () => {
    const { signal } = new nodePolyfill.AbortController();
    const doc = { save: async () => {} };
    addHook(doc, 'before', 'save', noop);
    const calls = Array.from({ length: 20 }, () => callWith(doc, 'save', { signal }));
    assert.equal(signal.eventEmitter.listenerCount('abort'), 1);
    await Promise.all(calls);
    assert.equal(signal.eventEmitter.listenerCount('abort'), 0);
  });
});
