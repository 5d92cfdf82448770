// Hooks keep the caller's store, but the callbacks of Bluebird's `then` run in batches, under the
// store of whoever started the batch, unless `asyncHooks` is on.
import { AsyncLocalStorage } from 'node:async_hooks';
import Bluebird from 'bluebird';
import { init } from 'bluebird-hooks';

Bluebird.config({ asyncHooks: true });
const user = new AsyncLocalStorage();
const doc = init({ save: () => user.getStore() });
doc.around('save', (next) => Bluebird.resolve().then(() => next()));
console.log(await Promise.all(['ada', 'grace'].map((name) => user.run(name, () => doc.save()))));

// Prints:
// [ 'ada', 'grace' ]
