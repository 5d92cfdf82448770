// Saves an order in one transaction on PGlite, an embedded Postgres. An outer hook on the base class
// opens it or joins the caller's, hooks on two threads and on a subclass write through it, and the
// mail waits for the outermost commit.
import { AsyncLocalStorage } from 'node:async_hooks';
import { PGlite } from '@electric-sql/pglite';
import { callWith, init } from 'bluebird-hooks';

const db = new PGlite();
await db.exec(`
  create table stock (item text primary key, count int check (count >= 0));
  create table payments (customer text, cents int);
  create table orders (id serial primary key, customer text, item text);
  create table audit (order_id int, author text not null);
  insert into stock values ('lamp', 2);`);

const current = new AsyncLocalStorage();
const query = (...args) => current.getStore().connection.query(...args);
const afterCommit = (job) => current.getStore().jobs.push(job);

/** Runs `work` in the open transaction, or else in a new one. */
async function transaction(work) {
  const open = current.getStore();
  if (open) {
    try {
      return await work();
    } catch (error) {
      // Its rows and jobs cannot be told from the others', so none may stay, even if this is caught.
      open.failures.push(error);
      throw error;
    }
  }

  const jobs = [];
  const result = await db.transaction(async (connection) => {
    const failures = [];
    const outcome = await current.run({ connection, jobs, failures }, work);
    if (failures.length) throw new Error('a nested call failed', { cause: failures[0] });
    return outcome;
  });
  for (const job of jobs) {
    try {
      await job();
    } catch (error) {
      // The rows are committed, so the call has succeeded.
      console.log(`reported: ${error.message}`);
    }
  }
  return result;
}

class Model {
  async save() {
    const { rows } = await query(...this.insertion());
    return rows[0].id;
  }
}

init(Model).around('save', { outer: true }, (next) => transaction(next));

class Order extends Model {
  constructor(customer, item, cents) {
    super();
    Object.assign(this, { customer, item, cents });
  }
  insertion() {
    return [
      'insert into orders (customer, item) values ($1, $2) returning id',
      [this.customer, this.item],
    ];
  }
}

Order.before('save', { thread: 'stock', context: true }, ({ self }) =>
  query('update stock set count = count - 1 where item = $1', [self.item]),
);
Order.before('save', { thread: 'payment', context: true }, ({ self }) =>
  query('insert into payments values ($1, $2)', [self.customer, self.cents]),
);
Order.after('save', { context: true }, ({ self }) => afterCommit(() => mail(self.customer)));
Order.after('save', { context: true }, ({ result, state }) =>
  query('insert into audit values ($1, $2)', [result, state.user]),
);

const mailed = [];
async function mail(customer) {
  if (customer === 'nobody') throw new Error('nobody has no address');
  mailed.push(customer);
}
const reportMails = (when) => console.log(`mailed ${when}: ${mailed.join(', ')}`);

async function report(outcome) {
  const { rows } = await db.query(`select
    (select count from stock) as stock,
    (select count(*) from payments) as payments,
    (select count(*) from orders) as orders,
    (select count(*) from audit) as audit`);
  console.log(`${outcome}: ${JSON.stringify(rows[0])}`);
}

const place = (customer, user) =>
  callWith(new Order(customer, 'lamp', 4900), 'save', { state: { user } });
const printError = (error) => console.log(error.message);

await place('ada', 'shop');
await report('saved');

// Without a user the audit hook fails, after every other row has been written.
await place('grace').catch(printError);
await report('rolled back');

await transaction(async () => {
  await place('grace', 'shop');
  throw new Error('the caller failed');
}).catch(printError);
await report('rolled back with the caller');

await transaction(() => place('grace').catch(() => 'ignored')).catch(printError);
await report('rolled back with the nested call');
reportMails('so far');

await transaction(async () => {
  await query('update stock set count = 2');
  await place('nobody', 'shop');
  await place('grace', 'shop');
  reportMails('before the commit');
});
reportMails('after it');
await report('saved two');
await db.close();
