// Runs the tests of streams and AsyncLocalStorage again on a newer version of Node.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findNewerNode } from '../support/newer-node.js';
import { run } from '../support/project.js';

for (const file of ['subscriptions', 'streams', 'iterators', 'fastify']) {
  test(`${file}.test.js passes on a newer Node`, () => {
    const args = ['--test-reporter=tap', `test/ecosystem/${file}.test.js`];
    // With that variable it would report to this test's runner, and not in text.
    const report = run(findNewerNode(), args, {
      env: { ...process.env, NODE_TEST_CONTEXT: undefined },
    });
    assert.match(report, /^# pass [1-9]\d*\n# fail 0\n# cancelled 0$/m);
  });
}
