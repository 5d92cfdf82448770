import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** The bytes of a package or an entry with all its exports, bundled, minified and gzipped. */
export function sizeOf(specifier) {
  const { outputFiles } = buildSync({
    entryPoints: [specifier],
    absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length;
}
