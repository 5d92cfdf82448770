import assert from 'node:assert/strict';
import { test } from 'node:test';
import { paginateRest } from '@octokit/plugin-paginate-rest';
import { Octokit } from '@octokit/core';
import { config } from '@probot/octokit-plugin-config';
import { secret, setUp } from './setup.js';

test('@octokit/core: before, after, error, wrap and remove', async (t) => {
  const auth = secret();
  const { github, octokit, fired } = await setUp(
    t,
    { 'GET /user': () => ({ body: { id: 1 } }) },
    { auth },
  );
  const hooks = {
    before: (options) => void (options.headers['x-stamp'] = 'stamped'),
    after: (response) => void (response.data.seen = true),
    error: (error) => ({ data: `recovered from ${error.status}` }),
    wrap: (request, options) =>
      request({ ...options, headers: { ...options.headers, 'x-wrap': 'wrapped' } }),
  };
  for (const [kind, hook] of Object.entries(hooks)) octokit.hook[kind]('request', hook);
  assert.deepEqual((await octokit.request('GET /user')).data, { id: 1, seen: true });
  assert.equal((await octokit.request('GET /missing')).data, 'recovered from 404');

  for (const hook of Object.values(hooks)) octokit.hook.remove('request', hook);
  assert.deepEqual((await octokit.request('GET /user')).data, { id: 1 });
  await assert.rejects(octokit.request('GET /missing'), { status: 404 });

  assert.deepEqual(
    github.received.map(({ line, headers }) => [
      line,
      headers.authorization,
      headers['x-stamp'],
      headers['x-wrap'],
    ]),
    [
      ['GET /user', `token ${auth}`, 'stamped', 'wrapped'],
      ['GET /missing', `token ${auth}`, 'stamped', 'wrapped'],
      ['GET /user', `token ${auth}`, undefined, undefined],
      ['GET /missing', `token ${auth}`, undefined, undefined],
    ],
  );
  const round = ['before GET /user', 'after 200', 'before GET /missing', 'error 404'];
  assert.deepEqual(fired, [...round, ...round]);
});

for (const [route, parameters, sent] of [
  ['/orgs/:name', { name: 'acme' }, '/orgs/acme'],
  ['/orgs/{name}', { name: 'a b' }, '/orgs/a%20b'],
  ['/files/{+path}', { path: 'src/index.js' }, '/files/src/index.js'],
  ['/gists{/id}', { id: 7 }, '/gists/7'],
  ['/search{?a,b}', { a: 1, b: 2 }, '/search?a=1&b=2'],
]) {
  test(`@octokit/core: the route ${route}`, async (t) => {
    const routes = { [`GET ${sent.split('?')[0]}`]: () => ({}) };
    const { github, octokit, fired } = await setUp(t, routes, { auth: secret() });
    await octokit.request(`GET ${route}`, parameters);
    assert.deepEqual(github.lines(), [`GET ${sent}`]);
    assert.deepEqual(fired, [`before GET ${route}`, 'after 200']);
  });
}

test('@octokit/plugin-paginate-rest: paginate and its iterator run the hooks for each page', async (t) => {
  const users = Array.from({ length: 250 }, (_, index) => ({ id: index + 1 }));
  const listUsers = ({ query, headers }) => {
    const page = users.filter(({ id }) => id > query.get('since')).slice(0, query.get('per_page'));
    const next = `<http://${headers.host}/users?per_page=100&since=${page.at(-1).id}>; rel="next"`;
    return { body: page, headers: page.at(-1) === users.at(-1) ? {} : { link: next } };
  };
  const { github, octokit, fired } = await setUp(
    t,
    { 'GET /users': listUsers },
    { Client: Octokit.plugin(paginateRest) },
  );

  assert.deepEqual(await octokit.paginate('GET /users', { per_page: 100 }), users);
  const sizes = [];
  for await (const { data } of octokit.paginate.iterator('GET /users', { per_page: 100 })) {
    sizes.push(data.length);
  }
  assert.deepEqual(sizes, [100, 100, 50]);

  const pages = ['', '&since=100', '&since=200'].map((since) => `GET /users?per_page=100${since}`);
  assert.deepEqual(github.lines(), [...pages, ...pages]);
  assert.deepEqual(
    fired,
    [...pages, ...pages].flatMap((page) => [`before ${page}`, 'after 200']),
  );
});

test('@probot/octokit-plugin-config: the .github fallback, and _extends', async (t) => {
  const fileIn = (repo) => `GET /repos/acme/${repo}/contents/bot.yml`;
  const routes = {
    [fileIn('.github')]: () => ({ body: '_extends: base\ncolor: blue' }),
    [fileIn('base')]: () => ({ body: 'color: red\nsize: 3' }),
  };
  const { github, octokit, fired } = await setUp(t, routes, { Client: Octokit.plugin(config) });
  const result = await octokit.config.get({ owner: 'acme', repo: 'site', path: 'bot.yml' });
  assert.deepEqual(result.config, { color: 'blue', size: 3 });
  assert.deepEqual(github.lines(), ['site', '.github', 'base'].map(fileIn));
  const before = 'before GET /repos/{owner}/{repo}/contents/{path}';
  assert.deepEqual(fired, [before, 'error 404', before, 'after 200', before, 'after 200']);
});
