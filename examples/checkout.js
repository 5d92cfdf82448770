// Stock is reserved and a payment authorised side by side. If either fails, the other is undone.
import Datastore from '@seald-io/nedb';
import hooks from 'bluebird-hooks';

const [stock, holds, orders] = [new Datastore(), new Datastore(), new Datastore()];
await stock.insertAsync({ _id: 'lamp', count: 3 });

class Checkout {
  static before = hooks.before;

  place(order) {
    return orders.insertAsync(order);
  }
}

async function reserve({ item, count }, data) {
  const query = { _id: item, count: { $gte: count } };
  const { numAffected } = await stock.updateAsync(query, { $inc: { count: -count } });
  if (!numAffected) throw new Error('out of stock');
  data.reserved = { item, count };
}

function release(error, { reserved }) {
  console.log(`  released ${reserved.count} of the stock`);
  return stock.updateAsync({ _id: reserved.item }, { $inc: { count: reserved.count } });
}

async function authorise({ card }, data) {
  if (card === 'expired') throw new Error('card declined');
  data.hold = await holds.insertAsync({ card });
}

function cancelHold(error, { hold }) {
  console.log('  cancelled the hold on the card');
  return holds.removeAsync({ _id: hold._id });
}

Checkout.before('place', { thread: 'stock', undo: release }, reserve);
Checkout.before('place', { thread: 'payment', undo: cancelHold, timeout: 5000 }, authorise);

for (const [count, card] of [
  [1, 'valid'],
  [1, 'expired'],
  [9, 'valid'],
]) {
  console.log(`Ordering ${count} with the ${card} card`);
  const outcome = await new Checkout().place({ item: 'lamp', count, card }).then(
    () => 'placed',
    (error) => error.message,
  );
  const left = (await stock.findOneAsync({ _id: 'lamp' })).count;
  console.log(
    `  ${outcome}: stock ${left}, holds ${await holds.countAsync({})}, orders ${await orders.countAsync({})}`,
  );
}
