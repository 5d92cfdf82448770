import { source } from '../../vitest.config.js';

// The slowest files are left out: each surviving mutant would have to run them.
export default {
  ...source,
  test: { ...source.test, exclude: ['test/{invariance,model,scale}.test.js'] },
};
