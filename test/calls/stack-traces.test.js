// Tests that the stack trace of a hook's error leads back to the caller.
import { trace } from 'bluebird-hooks/debug';
import { callWith, init } from 'bluebird-hooks/native';
import { expect, onTestFinished, test } from 'vitest';

async function failing() {
  await undefined;
  throw new Error('boom');
}
const waiting = async () => {};
const sync = { sync: true };
const side = { thread: 'side' };

test.each(
  Object.entries({
    'one thread': (doc) => doc.before('save', waiting).before('save', failing),
    'an after hook': (doc) => doc.after('save', failing),
    'a hook with an undo': (doc) => doc.after('save', { undo() {} }, failing),
    'several threads': (doc) =>
      doc.before('save', waiting).before('save', side, waiting).before('save', side, failing),
    'the start of a thread': (doc) =>
      doc.after('save', side, failing).after('save', side, waiting).after('save', waiting),
    'a group': (doc) => doc.before('save', [waiting, failing]),
    'a group in a thread': (doc) =>
      doc.after('save', waiting).after('save', side, [failing, waiting]),
    'a hook with argMap and a timeout': (doc) =>
      doc.before('save', { argMap: true, timeout: 1e6 }, failing),
    'a hook in an outer hook': (doc) =>
      doc.before('save', failing).around('save', { outer: true }, async (next) => await next()),
    'a hook in an around hook': (doc) =>
      doc.around('save', (next) => next()).around('save', failing),
  }),
)('the stack of a failure holds the caller: %s', async (_, addHooks) => {
  const doc = addHooks(init({ async save() {} }));
  async function theCaller() {
    await doc.save();
  }
  for (let again = 0; again < 2; again++) {
    expect(await theCaller().catch(({ stack }) => stack)).toContain('async theCaller');
  }
});

test.each([
  ['a before hook', 4, (doc) => doc.before('save', sync, () => {})],
  ['an around hook', 7, (doc) => doc.around('save', sync, (next) => next())],
  ['an outer hook', 8, (doc) => doc.around('save', { ...sync, outer: true }, (next) => next())],
])('few of our frames stand between a sync method and its caller: %s', (_, limit, addHook) => {
  const doc = addHook(init({ save: () => new Error('boom').stack }));
  doc.before('save', { ...sync, undo() {} }, () => {}).after('save', sync, () => {});
  const { stackTraceLimit } = Error;
  onTestFinished(() => void (Error.stackTraceLimit = stackTraceLimit));
  Error.stackTraceLimit = 30;
  for (const stack of [doc.save(), callWith(doc, 'save', {})]) {
    const ours = stack.split('\n').filter((line) => line.includes('/src/'));
    expect(ours.length).toBeGreaterThan(0);
    expect(ours.length).toBeLessThanOrEqual(limit);
  }
});

test('with a trace on, the ten frames that V8 keeps still reach the caller', () => {
  const doc = init({ save: () => new Error('boom').stack }).before('save', sync, () => {});
  onTestFinished(trace(() => {}));
  const { stackTraceLimit } = Error;
  onTestFinished(() => void (Error.stackTraceLimit = stackTraceLimit));
  Error.stackTraceLimit = 10;
  const theCaller = () => doc.save();
  expect(theCaller()).toContain('theCaller');
});
