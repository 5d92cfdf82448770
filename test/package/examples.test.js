// Runs the programs in `examples` on the build.
import { scryptSync } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Datastore from '@seald-io/nedb';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { run } from '../support/project.js';

const linesOf = (...args) => run(process.execPath, args).trimEnd().split('\n');

test('the main example stores valid documents, with what their hooks added', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'bluebird-hooks-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const output = linesOf('examples/documents/main.js', folder).join('\n');
  const read = (name, order) =>
    new Datastore({ filename: join(folder, `${name}.db`), autoload: true })
      .findAsync({}, { _id: 0 })
      .sort(order);

  const documents = await read('documents', { slug: 1 });
  const stamps = { createdAt: expect.any(Date), updatedAt: expect.any(Date) };
  const { salt } = documents[0];
  const hash = scryptSync('correct horse', salt, 32).toString('hex');
  expect(documents).toEqual([
    { title: 'Ada', slug: 'ada', author: 'ada', email: 'ada@example.com', salt, hash, ...stamps },
    { title: 'Hello World', slug: 'hello-world', author: 'ada', ...stamps },
    { title: 'Hello World', slug: 'hello-world-2', author: 'anonymous', ...stamps },
  ]);
  expect(await read('audit', { saved: 1 })).toEqual(
    documents.map(({ slug, author }) => ({ saved: slug, by: author })),
  );
  for (const part of [
    /Not stored: A document needs a title/,
    /│ \[crypto\]/,
    /before crypto +hashPassword +│/,
    /'\$\$argList': \[ 'author' \]/,
  ]) {
    expect(output).toMatch(part);
  }
});

test('the checkout rolls back whichever side succeeded', () => {
  expect(linesOf('examples/checkout.js').filter((line) => line.startsWith(' '))).toEqual([
    '  placed: stock 2, holds 1, orders 1',
    '  released 1 of the stock',
    '  card declined: stock 2, holds 1, orders 1',
    '  cancelled the hold on the card',
    '  out of stock: stock 2, holds 1, orders 1',
  ]);
});

test('the cache skips the retries, but not the authorisation', () => {
  expect(linesOf('examples/cache-and-retry.js')).toEqual([
    'authorised EUR',
    'attempt 1 failed: service unavailable',
    'attempt 2 failed: service unavailable',
    'got the rate of EUR after 3 requests',
    'authorised EUR',
    'got the rate of EUR after 3 requests',
  ]);
});

test('the class with decorators compiles, and refuses bad withdrawals', () => {
  run('npx', [
    'tsc',
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--target',
    'es2022',
    '--module',
    'nodenext',
    '--types',
    'node',
    'examples/decorators.ts',
  ]);
  expect(run('npm', ['run', '--silent', 'example:decorators']).trimEnd().split('\n')).toEqual([
    'balance: 70',
    'refused: RangeError: the amount must be positive',
    'refused: RangeError: the balance is too low',
  ]);
});

describe('the transaction example', () => {
  const rows = '{"stock":1,"payments":1,"orders":1,"audit":1}';
  let lines;
  beforeAll(() => {
    lines = linesOf('examples/transaction.js');
  });

  test('a failing audit hook leaves no row of the order behind', () => {
    expect(lines.slice(0, 3)).toEqual([
      `saved: ${rows}`,
      expect.stringContaining('"author" of relation "audit" violates not-null'),
      `rolled back: ${rows}`,
    ]);
  });

  test("a nested call shares the fate of its caller's transaction, and sends no mail", () => {
    expect(lines.slice(3, 8)).toEqual([
      'the caller failed',
      `rolled back with the caller: ${rows}`,
      'a nested call failed',
      `rolled back with the nested call: ${rows}`,
      'mailed so far: ada',
    ]);
  });

  test('mails go out after the outermost commit, and one that fails stops nothing', () => {
    expect(lines.slice(8)).toEqual([
      'mailed before the commit: ada',
      'reported: nobody has no address',
      'mailed after it: ada, grace',
      'saved two: {"stock":0,"payments":3,"orders":3,"audit":3}',
    ]);
  });
});

test('each query shows under the hook that made it', () => {
  expect(linesOf('examples/opentelemetry.js')).toEqual([
    'POST /users',
    '  User#save',
    '    before checkEmail',
    '      select from users',
    '    method',
    '      insert into users',
    '    after audit',
    '      insert into audit',
  ]);
});
