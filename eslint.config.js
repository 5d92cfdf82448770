import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports run one way: a folder may import `values.ts`, `realm.ts` and the folders listed. */
const LAYERS = {
  registry: [],
  plan: ['registry'],
  run: ['registry', 'plan'],
  debug: ['registry', 'plan', 'run', 'types'],
  compat: ['run'],
  types: [],
};

const layerRules = Object.entries(LAYERS).map(([folder, below]) => ({
  files: [`src/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ regex: `^\\.\\./(?!(${['values', 'realm', ...below].join('|')})\\b)` }] },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'coverage', 'reports', '.stryker-tmp'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { curly: ['error', 'multi-line'] } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  layerRules,
  { files: ['**/*.cjs', '**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    // In a test, a parameter that is never read is often the signature under test.
    files: ['test/**'],
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }],
    },
  },
);
