import { describe, test } from 'vitest';
import { scenarios } from './index.js';
import { entries } from '../support/entries.js';
import { createKit } from '../support/kit.js';

describe.each(entries)('%s', (_, hooks, PromiseType) => {
  describe.each(Object.entries(scenarios))('%s', (_, rules) => {
    for (const [rule, run] of Object.entries(rules)) {
      test(rule, () => run(createKit(hooks, PromiseType)));
    }
  });
});
