import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = fileURLToPath(new URL('src', import.meta.url));

export default defineConfig({
  test: {
    projects: [
      {
        // These import the package by name and get the source, so that coverage can be measured.
        resolve: {
          alias: [
            { find: /^bluebird-hooks$/, replacement: `${source}/index.ts` },
            { find: /^bluebird-hooks\/(.*)/, replacement: `${source}/$1.ts` },
          ],
        },
        test: {
          name: 'source',
          include: ['test/*.test.js'],
          execArgv: ['--expose-gc'],
          testTimeout: 60_000,
        },
      },
      {
        // These start other processes, on the build.
        test: {
          name: 'package',
          include: ['test/package/*.test.js'],
          testTimeout: 180_000,
          hookTimeout: 300_000,
        },
      },
    ],
    coverage: {
      include: ['src/**'],
      reporter: ['text'],
      skipFull: true,
      thresholds: { branches: 98 },
    },
  },
});
