import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of `src`, from the top down. Each may import only those below it. */
const LAYERS = [
  'api',
  'debug',
  'compat',
  'wrapper',
  'dispatch',
  'styles',
  'adapters',
  'run',
  'thenables',
  'plan',
  'registry',
  'signature',
  'types',
  'bluebird',
  'primitives',
];

const layersBelow = (folder) => LAYERS.slice(LAYERS.indexOf(folder) + 1);

const importsOnly = (files, pathToSource, folders, ...others) => ({
  files: [files],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^\\.\\./(?!${[`${pathToSource}(${folders.join('|')})/`, ...others].join('|')})`,
            message: 'Imports point downwards: see docs/architecture.md.',
          },
        ],
      },
    ],
  },
});

const layerRules = [
  ...LAYERS.map((folder) => importsOnly(`src/${folder}/*`, '', layersBelow(folder))),
  importsOnly('src/run/*/*.ts', '\\.\\./', layersBelow('run'), '[a-z]+/'),
  importsOnly('src/registry/*/*.ts', '\\.\\./', layersBelow('registry'), '[a-z]'),
  // The iteration may use the interface in style.ts, but none of the other styles.
  importsOnly('src/styles/iteration/*', '\\.\\./', layersBelow('styles'), 'style\\.js'),
  // The two compatible libraries are independent of each other, and of the engine.
  importsOnly('src/compat/*/*.ts', '\\.\\./', ['primitives'], '\\.\\./thenables/to-native'),
];

export default defineConfig(
  { ignores: ['dist', 'coverage', 'reports', '.stryker-tmp'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { curly: ['error', 'multi-line'] } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-globals': [
        'error',
        { name: 'Promise', message: 'It may have been replaced. Use NativePromise.' },
      ],
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  layerRules,
  {
    // The rule passes over `import type`, which is gone at run time.
    files: ['src/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts'] } })],
    },
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
  { files: ['**/*.cjs', '**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // These repeat the defaults of the declarations that they stand for.
  { files: ['src/**/*.d.cts'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    // Here a parameter that is never read is often the signature that is tested, or shown.
    files: ['test/**', 'examples/recipes/*'],
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }],
    },
  },
);
