// Saves an order in one transaction on PGlite, an embedded Postgres. An outer hook on the base class
// opens it, and hooks on two threads and on a subclass write through it.
import { PGlite } from '@electric-sql/pglite';
import { callWith, init } from 'bluebird-hooks';

const db = new PGlite();
await db.exec(`
  create table stock (item text primary key, count int check (count >= 0));
  create table payments (customer text, cents int);
  create table orders (id serial primary key, customer text, item text);
  create table audit (order_id int, author text not null);
  insert into stock values ('lamp', 2);`);

class Model {
  async save() {
    const { rows } = await this.transaction.query(...this.insertion());
    return rows[0].id;
  }
}

init(Model).around('save', { outer: true, context: true }, (next, { self }) =>
  db.transaction((transaction) => {
    self.transaction = transaction;
    return next();
  }),
);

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
  self.transaction.query('update stock set count = count - 1 where item = $1', [self.item]),
);
Order.before('save', { thread: 'payment', context: true }, ({ self }) =>
  self.transaction.query('insert into payments values ($1, $2)', [self.customer, self.cents]),
);
Order.after('save', { context: true }, ({ self, result, state }) =>
  self.transaction.query('insert into audit values ($1, $2)', [result, state.user]),
);

async function report(outcome) {
  const { rows } = await db.query(`select
    (select count from stock) as stock,
    (select count(*) from payments) as payments,
    (select count(*) from orders) as orders,
    (select count(*) from audit) as audit`);
  console.log(`${outcome}: ${JSON.stringify(rows[0])}`);
}

await callWith(new Order('ada', 'lamp', 4900), 'save', { state: { user: 'shop' } });
await report('saved');

// Without a user the audit hook fails, after every other row has been written.
await new Order('grace', 'lamp', 4900).save().catch((error) => console.log(error.message));
await report('rolled back');
await db.close();
