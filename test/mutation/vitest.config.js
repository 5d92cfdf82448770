import { source } from '../../vitest.config.js';

// The two slowest files are left out: each surviving mutant would have to run them.
export default {
  ...source,
  test: { ...source.test, exclude: ['test/model.test.js', 'test/scale.test.js'] },
};
