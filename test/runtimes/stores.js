// Prints the stores that the handlers of calls see: without hooks, and on the main entry with
// Bluebird's `asyncHooks` off and on.
import Bluebird from 'bluebird';
import { init } from 'bluebird-hooks';
import { storesOfAllChains } from '../support/handler-stores.js';

const unhooked = await storesOfAllChains();
const off = await storesOfAllChains(init);
Bluebird.config({ asyncHooks: true });
const on = await storesOfAllChains(init);
console.log(JSON.stringify({ unhooked, off, on }));
