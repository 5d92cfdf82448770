// Prints the size of the native entry, and fails if it is above the ceiling.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { printTable } from './processes.js';

const TARGET = 6000;
/** The target is not met. Until it is, this keeps the size from growing. */
const CEILING = 8200;

function bundle(entry) {
  const { outputFiles, metafile } = buildSync({
    stdin: {
      contents: `export * from '${entry}'; export { default } from '${entry}';`,
      resolveDir: fileURLToPath(new URL('..', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  return {
    size: gzipSync(outputFiles[0].contents).length,
    inputs: Object.values(metafile.outputs)[0].inputs,
  };
}

const { size } = bundle('bluebird-hooks/native');
printTable(
  ['Bundled, minified, gzipped', 'Bytes', 'Target', 'Ceiling'],
  [['native entry', size, `${TARGET}${size > TARGET ? ' (missed)' : ''}`, CEILING]],
);

const parts = {};
for (const [path, { bytesInOutput }] of Object.entries(bundle('./src/native.ts').inputs)) {
  const part = /src\/(registry\/signature|run\/line|\w+\/)/.exec(path)?.[1] ?? 'the rest';
  parts[part] = (parts[part] ?? 0) + bytesInOutput;
}
const total = Object.values(parts).reduce((sum, bytes) => sum + bytes);
printTable(
  ['Part', 'Share of the minified code'],
  Object.entries(parts).map(([part, bytes]) => [part, `${Math.round((100 * bytes) / total)}%`]),
);

if (size > CEILING) {
  throw new Error(`The native entry is ${size} bytes, above the ceiling of ${CEILING}.`);
}
