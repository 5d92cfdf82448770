import { source } from '../../vitest.config.js';

// The slowest files are left out: each surviving mutant would have to run them.
export default {
  ...source,
  test: {
    ...source.test,
    exclude: [
      ...source.test.exclude,
      'test/{model,scale}/**',
      'test/invariance/idle-hooks.test.js',
    ],
  },
};
