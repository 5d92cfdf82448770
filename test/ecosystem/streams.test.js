// Hooked iterations between real sockets and files.
import assert from 'node:assert/strict';
import { EventEmitter, on, once } from 'node:events';
import { createReadStream } from 'node:fs';
import { get, request } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { EventIterator } from 'event-iterator';
import { noop, onEachEntry, serve } from './support.js';

const style = { style: 'asyncIterator' };
const CLIENTS = 20;

const closed = (stream) => stream.closed || new Promise((resolve) => stream.on('close', resolve));

onEachEntry((hooks) => {
  function locked(subscribe) {
    const feed = { subscribe, locks: 0 };
    hooks.addHook(feed, 'around', 'subscribe', style, (next) => {
      feed.locks++;
      return next().finally(() => feed.locks--);
    });
    return feed;
  }

  /** Serves the feed to clients that disconnect. Gives what each pipeline has failed with. */
  async function disconnect(t, feed, whileConnected) {
    const pipelines = [];
    const url = await serve(t, (_, response) => {
      response.flushHeaders();
      pipelines.push(pipeline(Readable.from(feed.subscribe()), response).catch(({ code }) => code));
    });
    const clients = Array.from({ length: CLIENTS }, () => get(url).on('error', noop));
    await Promise.all(clients.map((client) => once(client, 'response')));
    whileConnected();
    for (const client of clients) client.destroy();
    return Promise.all(pipelines);
  }

  /** On Node 20 a pipeline does not wait for its source to close. */
  async function untilUnlocked({ signal }, feed) {
    while (feed.locks) await delay(1, undefined, { signal });
  }

  test(
    'clients that disconnect from an idle events.on leave nothing',
    { timeout: 20_000 },
    async (t) => {
      const emitter = new EventEmitter().setMaxListeners(CLIENTS);
      const subscribe = () => on(emitter, 'row');
      const expected = await disconnect(t, { subscribe }, noop);
      const feed = locked(subscribe);
      const held = () => [feed.locks, emitter.listenerCount('row')];
      const outcomes = await disconnect(t, feed, () =>
        assert.deepEqual(held(), [CLIENTS, CLIENTS]),
      );
      await untilUnlocked(t, feed);
      assert.deepEqual([outcomes, held()], [expected, [0, 0]]);
    },
  );

  test('they end a hook that pauses before it reconnects', { timeout: 20_000 }, async (t) => {
    const feed = locked(() => Promise.reject(new Error('refused')));
    hooks.addHook(feed, 'around', 'subscribe', { abortable: true }, async (next, data, signal) => {
      for (;;) await next().catch(() => delay(60_000, undefined, { signal }));
    });
    const outcomes = await disconnect(t, feed, () => assert.equal(feed.locks, CLIENTS));
    await untilUnlocked(t, feed);
    assert.deepEqual(outcomes, Array(CLIENTS).fill('ERR_STREAM_PREMATURE_CLOSE'));
  });

  test('event-iterator ends its call, although its pending step never settles', async () => {
    const feed = locked(() => new EventIterator(noop));
    const after = test.mock.fn();
    hooks.addHook(feed, 'after', 'subscribe', after);
    const rows = feed.subscribe();
    void rows.next();
    assert.deepEqual(await rows.return(), { value: undefined, done: true });
    assert.deepEqual([feed.locks, after.mock.callCount()], [0, 1]);
  });

  /** Aborts the call while its method is at work. Gives the stream that the method then returns. */
  async function abortWhileOpening(open) {
    const controller = new AbortController();
    let stream;
    const feed = locked(async () => {
      stream = await open();
      controller.abort();
      return stream;
    });
    const rows = hooks.callWith(feed, 'subscribe', { signal: controller.signal });
    await assert.rejects(rows.next(), { name: 'AbortError' });
    assert.equal(feed.locks, 0);
    return stream;
  }

  test('an abort closes a file that is still being opened, or cannot be', async () => {
    for (const name of ['package.json', 'missing']) {
      const stream = await abortWhileOpening(() =>
        createReadStream(new URL(name, import.meta.url)),
      );
      assert.equal(stream.destroyed, true);
      await closed(stream);
      assert.deepEqual([stream.fd, stream.bytesRead], [null, 0]);
    }
  });

  test('it closes a response that has sent nothing', async (t) => {
    const url = await serve(t, (_, response) => response.flushHeaders());
    const stream = await abortWhileOpening(async () => (await once(get(url), 'response'))[0]);
    assert.equal(stream.socket.destroyed, true);
  });

  test('it lets a server answer the request whose body was to be read', async (t) => {
    const url = await serve(t, async (incoming, response) => {
      await abortWhileOpening(() => incoming);
      response.writeHead(408).end();
    });
    const upload = request(url, { method: 'POST' }).on('error', noop);
    upload.write('the first part');
    assert.equal((await once(upload, 'response'))[0].statusCode, 408);
  });
});
