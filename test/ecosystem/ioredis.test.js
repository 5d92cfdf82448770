// A pipeline handles the promise of each command, and drops what `sendCommand` returns.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { outputOf } from './support.js';

const folder = mkdtempSync(join(tmpdir(), 'bluebird-hooks-redis-'));
const socket = join(folder, 'socket');
const server = spawn('redis-server', ['--port', '0', '--unixsocket', socket, '--save', '']);
after(() => {
  server.kill();
  rmSync(folder, { recursive: true, force: true });
});
await once(server, 'spawn');
for await (const text of server.stdout.iterator({ destroyOnReturn: false })) {
  if (/ready to accept connections/i.test(text)) break;
}

/** Runs a pipeline whose second command fails, in a process that notes unhandled rejections. */
const runPipeline = async (entry, addHooks) =>
  JSON.parse(
    await outputOf(`
      import { addHook } from '${entry}';
      import Redis from 'ioredis';

      const seen = { unhandled: [], observed: [] };
      process.on('unhandledRejection', (error) => seen.unhandled.push(error.name));
      process.on('exit', () => console.log(JSON.stringify(seen)));
      const redis = new Redis(${JSON.stringify(socket)});
      await redis.ping();
      ${addHooks};
      const replies = await redis.pipeline().set('name', 'ada').incr('name').exec();
      seen.replies = replies.map(([error, value]) => error?.name ?? value);
      redis.disconnect();`),
  );

for (const entry of ['bluebird-hooks', 'bluebird-hooks/native']) {
  test(`${entry}: an after hook leaves a pipeline's failure unhandled, even if sync`, async () => {
    for (const options of ['{}', '{ sync: true }']) {
      const hook = `addHook(redis, 'after', 'sendCommand', ${options}, () => {})`;
      assert.deepEqual((await runPipeline(entry, hook)).unhandled, ['ReplyError']);
    }
  });

  test(`${entry}: the style 'value' observes a pipeline, and changes nothing else`, async () => {
    const hook = `
      const note = (reply) => seen.observed.push(reply.name ?? reply);
      addHook(redis, 'after', 'sendCommand', { style: 'value' }, (promise) => void promise.then(note, note))`;
    const unhooked = await runPipeline(entry, '');
    assert.deepEqual(await runPipeline(entry, hook), { ...unhooked, observed: unhooked.replies });
  });
}

test("in the style 'value', a command that waits for the connection passes the hook twice", async () => {
  const output = await outputOf(`
    import { addHook } from 'bluebird-hooks';
    import Redis from 'ioredis';

    const redis = new Redis(${JSON.stringify(socket)});
    addHook(redis, 'before', 'sendCommand', { style: 'value' }, ({ name, args }) => {
      if (name === 'echo') console.log(...args);
    });
    await redis.echo('queued');
    await redis.echo('connected');
    redis.disconnect();`);
  assert.equal(output, 'queued\nqueued\nconnected\n');
});
