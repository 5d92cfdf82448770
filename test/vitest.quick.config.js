// The tests for everyday work, which need no build: all tests of the source except the slow folders.
import { maxWorkers, source } from '../vitest.config.js';

/** These folders run thousands of generated programs, very large programs, or the scenarios again. */
const SLOW = 'test/{invariance,model,scale,straight}/**';

export default {
  ...source,
  test: {
    ...source.test,
    exclude: [...source.test.exclude, SLOW],
    maxWorkers,
    hideSkippedTests: true,
  },
};
