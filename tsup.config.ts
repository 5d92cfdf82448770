import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';

const OWN = ['index', 'native', 'decorators', 'debug', 'opentelemetry'];
const COMPATIBLE = ['before-after-hook', 'crisphooks'];

const entriesOf = (names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));

/** Identifies this version at run time: see `src/primitives/shared-state.ts`. Any change to the source changes it. */
function hashSource(): string {
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' });
  const hash = createHash('sha256');
  for (const file of files.filter((name) => name.endsWith('.ts')).sort()) {
    hash.update(readFileSync(`src/${file}`));
  }
  return hash.digest('hex').slice(0, 12);
}

const common: Options = {
  target: 'es2022',
  dts: true,
  define: { SOURCE_HASH: JSON.stringify(hashSource()) },
};

/** Under `require`, both libraries give their main constructor, with the other exports on it. */
const CALLABLE = 'module.exports = Object.assign(module.exports.default, module.exports);';

/**
 * tsup's `<name>.d.cts` cannot describe a callable `module.exports`. So this writes `<name>-callable.d.cts`,
 * which imports tsup's file and is the one that `package.json` gives to the compiler.
 *
 * Do not rename tsup's file. The compiler can refer to its types in a user's declaration files only while
 * its name matches the `.cjs` file in `exports`. Otherwise users get the error TS2742.
 */
async function writeCallableDeclarations(): Promise<void> {
  for (const name of COMPATIBLE) {
    const source = readFileSync(`src/compat/${name}/commonjs.d.cts`, 'utf8');
    writeFileSync(
      `dist/${name}-callable.d.cts`,
      source.replace(`../../${name}.js`, `./${name}.cjs`),
    );
  }
}

// The builds run side by side, so with `clean` each would remove the files of the others.
rmSync('dist', { recursive: true, force: true });

export default defineConfig([
  {
    ...common,
    entry: entriesOf(OWN),
    format: ['esm', 'cjs'],
    splitting: true,
    // The types name async generators, which a project with an older `lib` does not know.
    dts: { banner: '/// <reference lib="es2018.asyncgenerator" />' },
    // Without this pass, tsup makes CommonJS chunks with Sucrase, which rewrites `?.` and `??` as calls.
    // Bundlers would warn of a chunk that is imported only for its side effects, and none has any.
    // The pass warns that two entries have named exports beside a default one, which is meant.
    treeshake: { moduleSideEffects: false },
  },
  { ...common, entry: entriesOf(COMPATIBLE), format: 'esm', splitting: false },
  {
    ...common,
    entry: entriesOf(COMPATIBLE),
    format: 'cjs',
    footer: { js: CALLABLE },
    onSuccess: writeCallableDeclarations,
  },
]);
