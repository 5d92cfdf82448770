// Two around hooks. The cache is outermost, so a hit skips the retries, but never the before hook.
import hooks from 'bluebird-hooks/native';

class Rates {
  static before = hooks.before;
  static around = hooks.around;
  cache = new Map();
  requests = 0;

  /** A service that answers only every third request. */
  async fetch(currency) {
    if (++this.requests % 3) throw new Error('service unavailable');
    return `the rate of ${currency}`;
  }
}

Rates.before('fetch', function authorise(currency) {
  console.log(`authorised ${currency}`);
});

Rates.around('fetch', async function cache(next, currency) {
  if (!this.cache.has(currency)) this.cache.set(currency, await next());
  return this.cache.get(currency);
});

Rates.around('fetch', async function retry(next) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await next();
    } catch (error) {
      if (attempt === 3) throw error;
      console.log(`attempt ${attempt} failed: ${error.message}`);
    }
  }
});

const rates = new Rates();
for (const currency of ['EUR', 'EUR']) {
  console.log(`got ${await rates.fetch(currency)} after ${rates.requests} requests`);
}
