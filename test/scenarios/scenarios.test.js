// Runs every scenario of this folder on the main and the native entry.
import { beforeEach, describe, test } from 'vitest';
import { scenarios } from './index.js';
import { entries } from '../support/entries.js';
import { createKit, takeCaseLabels } from '../support/kit.js';

// The labels are added after the test, so that a case that times out is named too.
beforeEach(({ onTestFinished }) =>
  onTestFinished(({ task }) => {
    const labels = takeCaseLabels();
    for (const error of task.result.errors ?? []) {
      error.message = [error.message, ...labels].join('\n');
    }
  }),
);

describe.each(entries)('%s', (_, hooks, PromiseType) => {
  describe.each(Object.entries(scenarios))('%s', (_, rules) => {
    for (const [rule, run] of Object.entries(rules)) {
      test(rule, () => run(createKit(hooks, PromiseType)));
    }
  });
});
