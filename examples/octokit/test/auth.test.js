// Each strategy is a wrap hook. A token that it fetches with the request function it was handed
// passes none of the hooks outside it; one that it fetches with octokit.request passes them all.
import assert from 'node:assert/strict';
import { generateKeyPairSync, verify } from 'node:crypto';
import { test } from 'node:test';
import { createAppAuth } from '@octokit/auth-app';
import { createOAuthAppAuth } from '@octokit/auth-oauth-app';
import { createOAuthDeviceAuth } from '@octokit/auth-oauth-device';
import { createOAuthUserAuth } from '@octokit/auth-oauth-user';
import { secret, setUp } from './setup.js';

const TOKEN = 'POST /login/oauth/access_token';
const USER = { 'GET /user': () => ({}) };
const USER_HOOKS = ['before GET /user', 'after 200'];

const inTurn =
  (...bodies) =>
  () => ({ body: bodies.shift() });

test('@octokit/auth-oauth-device: the device flow, with a pending poll', async (t) => {
  const [clientId, deviceCode, token] = [secret(), secret(), secret()];
  const shown = [];
  const routes = {
    ...USER,
    'POST /login/device/code': inTurn({ device_code: deviceCode, user_code: 'ABCD', interval: 0 }),
    [TOKEN]: inTurn({ error: 'authorization_pending' }, { access_token: token, scope: '' }),
  };
  const auth = { clientId, onVerification: ({ user_code }) => shown.push(user_code) };
  const { github, octokit, fired } = await setUp(t, routes, {
    authStrategy: createOAuthDeviceAuth,
    auth,
  });
  await octokit.request('GET /user');

  assert.deepEqual(shown, ['ABCD']);
  assert.deepEqual(github.lines(), ['POST /login/device/code', TOKEN, TOKEN, 'GET /user']);
  const [start, , poll, user] = github.received;
  assert.deepEqual(
    [start.body.client_id, poll.body.device_code, user.headers.authorization],
    [clientId, deviceCode, `token ${token}`],
  );
  assert.deepEqual(fired, USER_HOOKS);
});

test('@octokit/auth-oauth-user: exchanging a code, and refreshing an expired token', async (t) => {
  const [code, first, second, refreshToken] = [secret(), secret(), secret(), secret()];
  const grant = { scope: '', refresh_token: refreshToken, refresh_token_expires_in: 86_400 };
  const routes = {
    ...USER,
    [TOKEN]: inTurn(
      { ...grant, access_token: first, expires_in: 3600 },
      { ...grant, access_token: second, expires_in: 36_000 },
    ),
  };
  const auth = { clientType: 'github-app', clientId: secret(), clientSecret: secret(), code };
  const { github, octokit, fired } = await setUp(t, routes, {
    authStrategy: createOAuthUserAuth,
    auth,
  });
  await octokit.auth();
  await octokit.request('GET /user');
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 2 * 3_600_000 });
  await octokit.request('GET /user');

  assert.deepEqual(github.lines(), [TOKEN, 'GET /user', TOKEN, 'GET /user']);
  const [exchange, before, refresh, after] = github.received;
  assert.deepEqual([exchange.body.code, before.headers.authorization], [code, `token ${first}`]);
  assert.deepEqual(
    [refresh.body.refresh_token, after.headers.authorization],
    [refreshToken, `token ${second}`],
  );
  assert.deepEqual(fired, [`before ${TOKEN}`, 'after 200', ...USER_HOOKS, ...USER_HOOKS]);
});

test('@octokit/auth-oauth-app: basic authentication as the app', async (t) => {
  const auth = { clientId: secret(), clientSecret: secret() };
  const line = `POST /applications/${auth.clientId}/token`;
  const { github, octokit, fired } = await setUp(
    t,
    { [line]: () => ({}) },
    { authStrategy: createOAuthAppAuth, auth },
  );
  await octokit.request('POST /applications/{client_id}/token', {
    client_id: auth.clientId,
    access_token: secret(),
  });

  assert.deepEqual(github.lines(), [line]);
  assert.equal(
    github.received[0].headers.authorization,
    `basic ${btoa(`${auth.clientId}:${auth.clientSecret}`)}`,
  );
  assert.deepEqual(fired, ['before POST /applications/{client_id}/token', 'after 200']);
});

test('@octokit/auth-app: a signed JWT, then a cached installation token', async (t) => {
  const keys = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const token = secret();
  const line = 'POST /app/installations/7/access_tokens';
  const expiry = new Date(Date.now() + 3_600_000).toISOString();
  const routes = { ...USER, [line]: () => ({ status: 201, body: { token, expires_at: expiry } }) };
  const auth = {
    appId: 42,
    installationId: 7,
    privateKey: keys.privateKey.export({ type: 'pkcs8', format: 'pem' }),
  };
  const { github, octokit, fired } = await setUp(t, routes, { authStrategy: createAppAuth, auth });
  await octokit.request('GET /user');
  await octokit.request('GET /user');

  assert.deepEqual(github.lines(), [line, 'GET /user', 'GET /user']);
  const [bearer, ...later] = github.received.map(({ headers }) => headers.authorization);
  const [header, payload, signature] = bearer.replace('bearer ', '').split('.');
  assert.ok(
    verify(
      'sha256',
      Buffer.from(`${header}.${payload}`),
      keys.publicKey,
      Buffer.from(signature, 'base64url'),
    ),
  );
  assert.equal(JSON.parse(Buffer.from(payload, 'base64url')).iss, 42);
  assert.deepEqual(later, [`token ${token}`, `token ${token}`]);
  const tokenHooks = [
    'before POST /app/installations/{installation_id}/access_tokens',
    'after 201',
  ];
  assert.deepEqual(fired, ['before GET /user', ...tokenHooks, 'after 200', ...USER_HOOKS]);
});
