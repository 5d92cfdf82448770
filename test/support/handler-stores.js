// Twenty requests at once, each of which attaches a chain of handlers to a call. This file runs on
// every runtime that has AsyncLocalStorage, so it uses nothing of Vitest.
import { AsyncLocalStorage } from 'node:async_hooks';
import { flush, gate } from './kit.js';

const storage = new AsyncLocalStorage();

const fail = () => Promise.reject(new Error('refused'));

/** What a request does with its call. `see` notes the store, and returns nothing. */
const CHAINS = {
  then: (call, see) => call.then(see, see),
  'catch and finally': (call, see) => call.catch(see).finally(see).then(see),
  'handlers that return promises': (call, see) =>
    call.then(fail, fail).catch(see).finally(flush).then(flush).then(see),
  'links that are added under other stores': (call, see) =>
    [1, 2, 3].reduce((link, store) => storage.run(store, () => link.then(see, see)), call),
  'a chain behind then(resolve, reject)': (call, see) => {
    let chain;
    new Promise((resolve, reject) => {
      chain = call.then(resolve, reject).finally(see).then(see);
    }).then(see, see);
    return chain;
  },
  'a chain beside an await': (call, see) =>
    Promise.all([(async () => await call)().then(see, see), call.then(see, see)]),
};

/** The stores that each request's handlers see. `hook` takes an object with a `save`, and returns it. */
async function storesSeenBy(chain, hook, { isSettled }) {
  const ready = gate();
  const doc = hook({ save: (id) => ready.promise.then(id % 2 ? fail : undefined) });
  const requests = Array.from({ length: 20 }, (_, id) =>
    storage.run(`request ${id}`, async () => {
      const stores = [];
      const call = doc.save(id);
      if (isSettled) await Promise.allSettled([call]);
      await chain(call, () => void stores.push(storage.getStore()));
      return stores;
    }),
  );
  ready.resolve();
  return Promise.all(requests);
}

const noop = () => {};

/** Each chain on a pending and on a settled call, on the straight path and in the engine. */
export async function storesOfAllChains(init) {
  const seen = {};
  for (const [name, chain] of Object.entries(CHAINS)) {
    for (const options of [{}, { undo: noop }]) {
      const hook = (doc) => (init ? init(doc).before('save', options, noop) : doc);
      for (const isSettled of [false, true]) {
        const title = `${name}; options: ${Object.keys(options)}; settled: ${isSettled}`;
        seen[title] = await storesSeenBy(chain, hook, { isSettled });
      }
    }
  }
  return seen;
}
