// Prints the size of the native entry in bytes, and fails if it is above the ceiling.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const CEILING = 20_000;

const { outputFiles } = buildSync({
  stdin: {
    contents: `export * from 'bluebird-hooks/native'; export { default } from 'bluebird-hooks/native';`,
    resolveDir: fileURLToPath(new URL('..', import.meta.url)),
  },
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
});
const size = gzipSync(outputFiles[0].contents).length;
console.log(`${size}`);

if (size > CEILING) {
  throw new Error(`The native entry is ${size} bytes, above the ceiling of ${CEILING}.`);
}
