// Runs the recipe for a bulk save, and a model layer in TypeScript, on PGlite and the packed package.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createProject, root } from '../support/project.js';
import { modulesOf, read, samplesOf } from '../support/samples.js';

const RECIPES = 'docs/recipes.md';
const [[, SAVE_TOGETHER]] = modulesOf(RECIPES);
const [TRANSACTION] = samplesOf(RECIPES)[0].code.match(/^async function transaction[^]*?^}/m);

/** Runs each case of the bulk save, and prints what became of the documents. */
const BULK_SAVES = `
  import { AsyncLocalStorage } from 'node:async_hooks';
  import { PGlite } from '@electric-sql/pglite';
  import { withHooks } from 'bluebird-hooks';
  import { pendingCalls, trace } from 'bluebird-hooks/debug';
  import { saveTogether } from './save-together.js';

  const db = new PGlite();
  await db.exec('create table docs (id int check (id >= 0))');
  const current = new AsyncLocalStorage();
  ${TRANSACTION}
  trace(() => {});

  async function run({ inTransaction, change = () => {} }) {
    const counts = { inserts: 0, after: 0, undo: 0, onError: 0, jobs: 0 };
    class Doc extends withHooks() {
      async save() {}
    }
    Doc.before('save', { undo: () => counts.undo++ }, async () => {});
    Doc.after('save', function (saved) {
      if (saved === this && counts.inserts === 1) counts.after++;
      current.getStore()?.jobs.push(async () => counts.jobs++);
    });
    Doc.onError('save', () => void counts.onError++);
    if (inTransaction) Doc.around('save', { outer: true }, (next) => transaction(next));

    const docs = Array.from({ length: 1000 }, (_, id) => Object.assign(new Doc(), { id }));
    change(docs[500], docs.at(-1));
    const save = () =>
      saveTogether(docs, async (batch) => {
        const ids = batch.map((doc) => doc.id);
        await (current.getStore()?.tx ?? db).query('insert into docs select unnest($1::int[])', [ids]);
        counts.inserts++;
      });
    const outcome = await (inTransaction ? transaction(save) : save()).then(
      () => 'saved',
      (error) => error.code ?? (error.timeout === 0 ? 'timeout' : error.message),
    );
    const { affectedRows: rows } = await db.query('delete from docs');
    return { outcome, rows, pending: pendingCalls().length, ...counts };
  }

  const fail = () => Promise.reject(new Error('refused'));
  const changes = {
    valid: undefined,
    invalid: (doc) => doc.before('save', fail),
    failedWrite: (doc) => (doc.id = -1),
    cached: (doc) => doc.around('save', { outer: true }, () => 'unchanged'),
    failedWhilePaused(doc, last) {
      doc.around('save', { timeout: 0 }, (next) => next());
      const failed = new Promise((resolve) => doc.onError('save', () => void setTimeout(resolve, 20)));
      last.before('save', () => failed);
    },
    failedAfterHook: (doc) => doc.after('save', fail),
  };
  const results = {};
  for (const [name, change] of Object.entries(changes)) {
    results[name] = [await run({ change }), await run({ change, inTransaction: true })];
  }
  console.log(JSON.stringify(results));
  await db.close();
`;

let project;
beforeAll(() => {
  project = createProject();
  project.link('@electric-sql');
  project.link('@types/node');
});
afterAll(() => project.remove());

describe.each(['bluebird-hooks', 'bluebird-hooks/native'])('%s', (entry) => {
  const write = (name, code) =>
    project.write(name, code.replaceAll("from 'bluebird-hooks'", `from '${entry}'`));

  /** Runs a program, which must print no warning. */
  function outputOf(name) {
    const { stdout, stderr } = spawnSync(process.execPath, [project.path(name)], {
      encoding: 'utf8',
    });
    expect(stderr).toBe('');
    return stdout;
  }

  test('a bulk save writes once or not at all, alone and in the transaction recipe', () => {
    write('save-together.js', SAVE_TOGETHER);
    write('bulk.js', BULK_SAVES);
    const nothing = { rows: 0, pending: 0, inserts: 0, after: 0, undo: 0, onError: 0, jobs: 0 };
    const saved = (rows) => ({ ...nothing, outcome: 'saved', rows, inserts: 1, after: rows });
    const undone = (outcome) => ({ ...nothing, outcome, undo: 1000, onError: 1000 });
    const failedLate = { ...saved(1000), outcome: 'refused', onError: 1 };
    const CHECK_VIOLATION = '23514';
    expect(JSON.parse(outputOf('bulk.js'))).toEqual({
      valid: [saved(1000), { ...saved(1000), jobs: 1000 }],
      invalid: [undone('refused'), undone('refused')],
      failedWrite: [undone(CHECK_VIOLATION), undone(CHECK_VIOLATION)],
      cached: [saved(999), { ...saved(999), jobs: 999 }],
      failedWhilePaused: [undone('timeout'), undone('timeout')],
      failedAfterHook: [failedLate, { ...failedLate, rows: 0 }],
    });
  });

  test('a model layer in strict TypeScript needs no declare and no cast', () => {
    const code = read('examples/model-layer.ts');
    expect(code.replace(/\/[/*].*/g, '')).not.toMatch(/\b(declare|as|any)\b/);
    write('model-layer.ts', code);
    const options = '--strict --declaration --skipLibCheck --target es2022 --module nodenext';
    const tsc = join(root, 'node_modules/typescript/bin/tsc');
    project.node(tsc, ...options.split(' '), 'model-layer.ts');
    expect(outputOf('model-layer.js').trimEnd().split('\n')).toEqual([
      'rows after one user: 1',
      'the audit failed',
      'rows after the rollback: 1',
      'a name is required',
      'rows after the bulk saves: 1001',
    ]);
  });
});
