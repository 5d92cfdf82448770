import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const src = fileURLToPath(new URL('src', import.meta.url));

/** These tests import the package by name and get the source, so that coverage can be measured. */
export const source = {
  resolve: {
    alias: [
      { find: /^bluebird-hooks$/, replacement: `${src}/index.ts` },
      { find: /^bluebird-hooks\/(.*)/, replacement: `${src}/$1.ts` },
    ],
  },
  test: { name: 'source', include: ['test/*.test.js'], testTimeout: 60_000 },
};

/** These start other processes, on the build. */
const built = {
  test: {
    name: 'package',
    include: ['test/package/*.test.js'],
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
};

export default defineConfig({
  test: {
    projects: [source, built],
    coverage: { include: ['src/**'], reporter: ['text-summary'], thresholds: { branches: 98 } },
  },
});
