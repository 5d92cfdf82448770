import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const require = createRequire(import.meta.url);
const src = fileURLToPath(new URL('src', import.meta.url));
const setupFiles = ['test/support/vitest-setup.js'];

/** By default Vitest leaves one core unused, so a machine with two would run one file at a time. */
export const maxWorkers = '100%';

/** These tests import the package by name and get the source, so that coverage can be measured. */
export const source = {
  resolve: {
    alias: [
      { find: /^bluebird-hooks$/, replacement: `${src}/index.ts` },
      { find: /^bluebird-hooks\/(.*)/, replacement: `${src}/$1.ts` },
    ],
  },
  test: {
    name: 'source',
    include: ['test/*/*.test.js'],
    exclude: ['test/{ecosystem,package,runtimes}/**'],
    setupFiles,
    testTimeout: 60_000,
    provide: { bluebird: require('bluebird').version },
  },
};

const oldestBluebird = {
  resolve: {
    alias: [...source.resolve.alias, { find: /^bluebird$/, replacement: 'bluebird-3.5.0' }],
  },
  test: {
    name: 'Bluebird 3.5.0',
    include: [
      'test/bluebird/{cancellation,promises}.test.js',
      'test/calls/async-context.test.js',
      'test/scenarios/scenarios.test.js',
    ],
    setupFiles,
    testTimeout: 60_000,
    provide: { bluebird: '3.5.0' },
  },
};

/** These start other processes, on the build. */
const built = {
  test: {
    name: 'package',
    include: ['test/package/*.test.js'],
    setupFiles,
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
};

export default defineConfig({
  test: {
    maxWorkers,
    projects: [source, oldestBluebird, built],
    coverage: {
      include: ['src/**/*.ts'],
      reporter: ['text-summary'],
      thresholds: { branches: 98 },
    },
  },
});
