import assert from 'node:assert/strict';
import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { createNodeMiddleware, Webhooks } from '@octokit/webhooks';
import hooks from 'bluebird-hooks';
import Relay from 'github-webhook-relay';
import { WebSocketServer } from 'ws';
import { listen } from '../github.js';
import { OldOctokit, secret, setUp } from './setup.js';

test('github-webhook-relay: creates its hook on Octokit 4, and receives a delivery', async (t) => {
  const auth = secret();
  const routes = {
    'POST /repos/acme/site/hooks': ({ headers }) => ({
      status: 201,
      body: { id: 9, ws_url: `ws://${headers.host}/` },
    }),
    'PATCH /repos/acme/site/hooks/9': () => ({}),
  };
  const { github, octokit, fired } = await setUp(t, routes, { Client: OldOctokit, auth });
  const connected = once(new WebSocketServer({ server: github.server }), 'connection');
  const relay = new Relay({ owner: 'acme', repo: 'site', events: ['issues'], octokit });
  const [started, delivered] = ['start', 'webhook'].map(
    (name) => new Promise((resolve) => relay.on(name, resolve)),
  );

  await relay.start();
  const [socket, upgrade] = await connected;
  try {
    await started;
    socket.send(
      JSON.stringify({
        Header: { 'X-GitHub-Event': ['issues'] },
        Body: btoa('{"action":"opened"}'),
      }),
    );
    const [[reply], { name, body }] = await Promise.all([once(socket, 'message'), delivered]);
    assert.deepEqual(
      [name, body, JSON.parse(reply).Status],
      ['issues', '{"action":"opened"}', 202],
    );
  } finally {
    await relay.stop();
  }

  assert.equal(upgrade.headers.authorization, auth);
  assert.deepEqual(github.lines(), Object.keys(routes));
  const [create, activate] = github.received;
  assert.deepEqual(
    [create.headers.authorization, create.body.events, activate.body],
    [`token ${auth}`, ['issues'], { active: true }],
  );
  assert.deepEqual(fired, [
    'before POST /repos/{owner}/{repo}/hooks',
    'after 201',
    'before PATCH /repos/{owner}/{repo}/hooks/{hook_id}',
    'after 200',
  ]);
});

test('@octokit/webhooks: only a signed delivery reaches a hooked handler', async (t) => {
  const fired = [];
  class Bot {
    static before = hooks.before;
    static after = hooks.after;
    triage({ payload }) {
      fired.push('triage');
      return `label ${payload.issue.number}`;
    }
  }
  Bot.before('triage', ({ id }) => fired.push(`before ${id}`)).after('triage', (result) =>
    fired.push(`after ${result}`),
  );

  const key = secret();
  const webhooks = new Webhooks({ secret: key });
  webhooks.on('issues.opened', (event) => new Bot().triage(event));
  const quiet = { debug() {}, info() {}, warn() {}, error() {} };
  const { url, stop } = await listen(
    createServer(createNodeMiddleware(webhooks, { path: '/', log: quiet })),
  );
  t.after(stop);

  const body = JSON.stringify({ action: 'opened', issue: { number: 5 } });
  async function deliver(id, signingKey) {
    const headers = {
      'content-type': 'application/json',
      'x-github-event': 'issues',
      'x-github-delivery': id,
      'x-hub-signature-256': `sha256=${createHmac('sha256', signingKey).update(body).digest('hex')}`,
    };
    return (await fetch(url, { method: 'POST', headers, body })).status;
  }

  assert.equal(await deliver('forged', secret()), 400);
  assert.deepEqual(fired, []);
  assert.equal(await deliver('genuine', key), 200);
  assert.deepEqual(fired, ['before genuine', 'triage', 'after label 5']);
});
