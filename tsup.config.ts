import { defineConfig } from 'tsup';

const COMPAT = ['before-after-hook', 'crisphooks'];

export default defineConfig({
  entry: ['index', 'native', 'decorators', 'debug', ...COMPAT].map((name) => `src/${name}.ts`),
  format: ['esm', 'cjs'],
  target: 'es2022',
  dts: true,
  clean: true,
  silent: true,
  plugins: [
    {
      // Under `require`, both libraries give their main constructor, with the other exports on it.
      name: 'callable-exports',
      renderChunk(code, { path }) {
        if (!COMPAT.some((name) => path.endsWith(`${name}.cjs`))) return;
        const footer = 'module.exports = Object.assign(module.exports.default, module.exports);';
        return { code: `${code}\n${footer}\n` };
      },
    },
  ],
});
