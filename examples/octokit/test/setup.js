import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { createRequire } from 'node:module';
import { Octokit } from '@octokit/core';
import { startGitHub } from '../github.js';

/** Octokit 4, as github-webhook-relay requires it. */
export const OldOctokit = createRequire(import.meta.resolve('github-webhook-relay'))(
  '@octokit/core',
).Octokit;

export const secret = () => randomBytes(16).toString('hex');

/** Starts the stand-in for one test, and a client of it whose hooks log what they see. */
export async function setUp(t, routes, { Client = Octokit, ...options } = {}) {
  const github = await startGitHub(routes);
  t.after(github.stop);
  const { baseUrl } = github;
  const localFetch = (url, init) => {
    assert.equal(new URL(url).origin, baseUrl, 'only the stand-in may be contacted');
    return fetch(url, init);
  };
  const octokit = new Client({ ...options, baseUrl, request: { fetch: localFetch } });

  const fired = [];
  octokit.hook.before(
    'request',
    ({ method, url }) => void fired.push(`before ${method} ${url.replace(baseUrl, '')}`),
  );
  octokit.hook.after('request', ({ status }) => void fired.push(`after ${status}`));
  octokit.hook.error('request', (error) => {
    fired.push(`error ${error.status}`);
    throw error;
  });
  return { github, octokit, fired };
}
