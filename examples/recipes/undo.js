// Rolls one thread back when another fails. What the undo needs is kept in `data`.
import { init } from 'bluebird-hooks';

const checkout = init({ place() {} });
const release = (error, data) => console.log(`released ${data.reservation}`);
checkout.before('place', { thread: 'stock', undo: release }, async (data) => {
  data.reservation = 7;
});
checkout.before('place', { thread: 'payment' }, async () => {
  throw new Error('card declined');
});
await checkout.place().catch((error) => console.log(error.message));

// Prints:
// released 7
// card declined
