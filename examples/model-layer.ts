// A model layer in strict TypeScript, on PGlite, an embedded Postgres. It has a transaction, a
// subclass that overrides `save`, a bulk save and a hook on one instance.
import { AsyncLocalStorage } from 'node:async_hooks';
import { PGlite, type Transaction } from '@electric-sql/pglite';
import { callWith, withHooks } from 'bluebird-hooks';

const db = new PGlite();
await db.exec('create table names (name text unique)');
const openTransaction = new AsyncLocalStorage<Transaction>();

/** Runs `work` in the open transaction, or else in a new one. */
function transaction<Result>(work: () => Promise<Result>): Promise<Result> {
  if (openTransaction.getStore()) return work();
  return db.transaction((opened) => openTransaction.run(opened, work));
}

export class Model extends withHooks() {
  constructor(protected name: string) {
    super();
  }

  async save(): Promise<this> {
    await Model.insert([this]);
    return this;
  }

  validate(): void {
    if (!this.name) throw new Error('a name is required');
  }

  /** Saves the documents with one `INSERT`. The manual's recipes explain the steps. */
  static saveAll<Doc extends Model>(docs: Doc[]): Promise<Model[]> {
    return transaction(async () => {
      const batch: Doc[] = [];
      const calls: Promise<Model>[] = [];
      let resolveWritten!: (write: Promise<void>) => void;
      const written = new Promise<void>((resolve) => (resolveWritten = resolve));

      const paused = docs.map(
        (doc) =>
          new Promise<unknown>((resolve, reject) => {
            const core = async (): Promise<Doc> => {
              resolve(batch.push(doc));
              await written;
              return doc;
            };
            const call = callWith(doc, 'save', { core });
            calls.push(call);
            call.then(resolve, reject);
          }),
      );
      const ready = Promise.race([Promise.all(paused), Promise.all(calls)]);
      resolveWritten(ready.then(() => Model.insert(batch)));

      await Promise.allSettled([written, ...calls]);
      await written;
      return Promise.all(calls);
    });
  }

  private static async insert(docs: Model[]): Promise<void> {
    const connection = openTransaction.getStore() ?? db;
    const names = docs.map((doc) => doc.name);
    await connection.query('insert into names select unnest($1::text[])', [names]);
  }
}
Model.around('save', { outer: true }, (next) => transaction(next));
Model.before('save', function () {
  this.validate();
});

export class Tag extends Model {}

export class User extends Model {
  override async save(): Promise<this> {
    this.name = this.name.toLowerCase();
    return super.save();
  }
}
// The hooks of an override run outside those of its parent, so it needs the transaction too.
User.around('save', { outer: true }, (next) => transaction(next));

async function report(what: string): Promise<void> {
  const { rows } = await db.query<{ count: number }>('select count(*) from names');
  console.log(`${what}: ${rows[0]?.count}`);
}
const printError = (error: Error): void => console.log(error.message);

await new User('Ada').save();
await report('rows after one user');

const grace = new User('Grace');
grace.after('save', () => {
  throw new Error('the audit failed');
});
await grace.save().catch(printError);
await report('rows after the rollback');

await Model.saveAll(Array.from({ length: 1000 }, (_, index) => new Tag(`tag ${index}`)));
await Model.saveAll([new Tag('valid'), new Tag('')]).catch(printError);
await report('rows after the bulk saves');
await db.close();
