// Rollup, because it keeps `const`. esbuild turns that into `var`, which V8 cannot take for a
// constant, and calls were a tenth slower.
import { readFileSync, rmSync } from 'node:fs';
import { dts } from 'rollup-plugin-dts';
import ts from 'typescript';

const OWN = ['index', 'native', 'decorators', 'debug', 'opentelemetry'];
const COMPATIBLE = ['before-after-hook', 'crisphooks'];
const external = ['bluebird', '@opentelemetry/api'];

const inputsOf = (names) => Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));

const typescript = {
  name: 'typescript',
  resolveId(path, importer) {
    return path.endsWith('.js') ? this.resolve(path.replace(/js$/, 'ts'), importer) : null;
  },
  transform: (code) =>
    ts.transpileModule(code, {
      compilerOptions: { target: 'es2022', module: 'esnext', useDefineForClassFields: false },
    }).outputText,
};

/** What the native entry imports stays in one chunk: calls between chunks are slower. */
function manualChunks(id) {
  if (id.endsWith('/api/hooks.ts')) return 'engine';
}

const outputsWith = (options) =>
  Object.entries({ es: 'js', cjs: 'cjs' }).map(([format, extension]) => ({
    dir: 'dist',
    format,
    exports: 'named',
    esModule: true,
    generatedCode: { constBindings: true },
    hoistTransitiveImports: false,
    entryFileNames: `[name].${extension}`,
    chunkFileNames: `[name]-[hash].${extension}`,
    ...options(format),
  }));

/** Under `require`, both libraries give their main constructor, with the other exports on it. */
const callable = ({ isEntry }) =>
  isEntry ? 'module.exports = Object.assign(exports.default, exports);' : '';

/** Only a declaration that is written for CommonJS can say so. It refers to the named exports. */
const callableDeclarations = {
  name: 'callable-declarations',
  generateBundle() {
    for (const name of COMPATIBLE) {
      const source = readFileSync(`src/compat/${name}/commonjs.d.cts`, 'utf8');
      this.emitFile({
        type: 'asset',
        fileName: `${name}.d.cts`,
        source: source.replace(`../../${name}.js`, `./${name}-named.cjs`),
      });
    }
  },
};

/** The bundler turns `import('bluebird')` into a namespace import, which is not the same type. */
const bluebirdType = {
  name: 'bluebird-type',
  renderChunk: (code) =>
    code
      .replace("import * as bluebird from 'bluebird';\n", '')
      .replaceAll(' bluebird<', " import('bluebird')<"),
};

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input: inputsOf(OWN),
    external,
    plugins: [typescript],
    output: outputsWith(() => ({ manualChunks })),
    onwarn(warning, warn) {
      // The scheduler and the around hooks call each other.
      if (warning.code !== 'CIRCULAR_DEPENDENCY') warn(warning);
    },
  },
  {
    input: inputsOf(COMPATIBLE),
    plugins: [typescript],
    output: outputsWith((format) => (format === 'cjs' ? { footer: callable } : {})),
  },
  {
    input: inputsOf([...OWN, ...COMPATIBLE]),
    external,
    plugins: [dts(), bluebirdType],
    output: [
      { dir: 'dist', entryFileNames: '[name].d.ts', chunkFileNames: '[name]-[hash].d.ts' },
      {
        dir: 'dist',
        entryFileNames: ({ name }) => `${name}${COMPATIBLE.includes(name) ? '-named' : ''}.d.cts`,
        chunkFileNames: '[name]-[hash].d.cts',
        plugins: [callableDeclarations],
      },
    ],
  },
];
