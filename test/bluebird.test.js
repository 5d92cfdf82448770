import Bluebird from 'bluebird';
import * as main from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';
import { beforeAll, describe, expect, test } from 'vitest';
import { createKit, flush, reasonOf } from './support/kit.js';

test('a call returns a Bluebird promise once the main entry has hooked its chain', async () => {
  const { model, note, logged } = createKit(native);
  const Model = model().before('save', note('native'));
  const [doc, sibling] = [new Model(), new Model().before('save', note('sibling'))];
  const remove = main.addHook(doc, 'before', 'save', note('main'));
  expect(doc.save()).toBeInstanceOf(Bluebird);
  logged('native', 'main', 'save');
  expect(sibling.save()).toBeInstanceOf(Promise);
  remove();
  expect(doc.before('save', note('later')).save()).toBeInstanceOf(Bluebird);
  main.addHook(Model, 'after', 'save', { signal: AbortSignal.abort() }, note('never'));
  expect(sibling.save()).toBeInstanceOf(Bluebird);
});

test('the default export holds what the named exports do', () => {
  for (const { default: all, ...named } of [main, native]) expect(all).toEqual(named);
});

describe('with cancellation turned on', () => {
  // Bluebird takes this setting only while it has no work queued.
  beforeAll(async () => {
    await flush();
    Bluebird.config({ cancellation: true });
  });

  test('cancel() aborts, waits, undoes and runs onError, as a failure does', async () => {
    const { model, held, note, log, logged } = createKit(main);
    const slow = held('slow');
    const Model = model().onError('save', (error) =>
      log.push(error instanceof Bluebird.CancellationError, error.message),
    );
    Model.before(
      'save',
      { abortable: true, undo: note('undo') },
      (validate, version, data, signal) => {
        signal.addEventListener('abort', note('abort'));
        return slow();
      },
    );
    const call = new Model().save();
    call.cancel();
    await flush();
    logged('slow', 'abort');
    await slow.finish();
    logged('undo', true, 'The call was cancelled.');
    expect(call.isCancelled()).toBe(true);
  });

  test('no hook starts after cancel(), even in the same tick and through a derived promise', async () => {
    const { model, note, logged } = createKit(main);
    const Model = model()
      .before(
        'save',
        note('first', async () => {}),
      )
      .before('save', note('never'));
    new Model().save().then(note('never')).cancel();
    await flush();
    logged('first');
  });

  test.each([
    ['main', main],
    ['native', native],
  ])('on the %s entry, a hook whose promise is cancelled fails the call', async (_, hooks) => {
    const { model, note, logged } = createKit(hooks);
    for (const options of [{}, { undo: note('undo') }]) {
      const pending = new Bluebird(() => {});
      const Model = model()
        .before('save', options, () => Bluebird.resolve())
        .before('save', () => pending);
      const outcome = reasonOf(new Model().save());
      await flush();
      pending.cancel();
      expect(await outcome).toBeInstanceOf(Bluebird.CancellationError);
    }
    logged('undo');
  });

  test('a call that is not cancelled, or cancelled late, runs as ever', async () => {
    const { model, note, logged } = createKit(main);
    const call = new (model()
      .before('save', async () => {})
      .onError('save', note('never')))().save();
    expect(await call).toBe('saved');
    call.cancel();
    await flush();
    logged('save');
  });
});
