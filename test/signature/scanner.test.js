// Compares the scanner that reads a function's parameter names with the acorn parser.
import { readFileSync } from 'node:fs';
import { parse } from 'acorn';
import { fullAncestor } from 'acorn-walk';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scanSignature } from '../../src/signature/signature.ts';
import { parseSignature, signatureOfNode } from '../support/acorn-signature.js';
import { functionSources } from '../support/generated-signatures.js';

test.each([
  'function () {}',
  'function save(a, b,) {}',
  'async function* save(a /* , x) */, // y)\n b) {}',
  'save(a, { b, c }, [d], ...e) {}',
  'async *[Symbol.for("(x)")](a) {}',
  '"quoted(x"(a) {}',
  '[(x) => x](a) {}',
  'a => (b, c)',
  'async a => b => c',
  'async => 1',
  'async (a, b) => {}',
  "f(a = \")\", b = '\\',', c = `)${`,${d})`}`, e) {}",
  'f(a = /[/)],/g, b = x / y, c = z / 2, d) {}',
  'f(a = (x) / 2, b = x[0] / 2, c = x++ / 2, d = {} / 2, e = "/") {}',
  'f(a = () => { if (x) /\\)/.test(y); return /,/ }, b) {}',
  'f(a = function (x, y) { {} /\\(/ } / 2, b = "/") {}',
  'f(a = () => { y = x ? 1 : {} / 2, "/" }, b) {}',
  'f(a = () => { y = x ? 1 : 2; l: {} /[)]/; z = x?.y; m: {} /[)]/ }, b) {}',
  'f(a = inner / 2, b = iffy(x) / 2, c = motif(x) / 2, d = done / 2, e = undo / 2, g = "/") {}',
  'f(a = () => { y = classy; {} /[)]/; y = subclass; {} /[)]/ }, b) {}',
  'f(a = async  function () {} / 2, b = 100. / 2, c = /[\\]/)]/, d = "/") {}',
  'f(a = () => { y = a\n? .5 : {} / 2, "/" }, b = `\\`)`, c = 1e3 / 2, d = "/") {}',
  'f(a = 1000. / 2, b = "/", c) {}',
  'f(größe, 名前, \\u0061\\u{62}) {}',
])('reads %s as acorn does', (source) => {
  expect(scanSignature(source, 0)).toEqual(parseSignature(source));
});

test('reads generated signatures as acorn does', () => {
  const agrees = (source) => {
    let expected;
    try {
      expected = parseSignature(source);
    } catch {
      fc.pre(false);
    }
    expect(scanSignature(source, 0)).toEqual(expected);
  };
  fc.assert(fc.property(functionSources, agrees), { seed: 2026, numRuns: 3000, maxSkipsPerRun: 1 });
});

test('ends on any text, and stops at the end of the signature', () => {
  const junk = fc.string({ unit: fc.constantFrom(...'()[]{}/*\\`$\'"=>,. a\n') });
  const ends = (text) => {
    expect(scanSignature(`f(${text}`, 0).names.length).toBeLessThanOrEqual(text.length);
    expect(scanSignature(`f(a, b)${text}`, 0)).toEqual({ names: ['a', 'b'], rest: false });
  };
  fc.assert(fc.property(junk, ends), { seed: 2026, numRuns: 2000 });
});

/** Each function of a file, with the text that `toString` would give for it. */
function functionsIn(code) {
  const found = [];
  fullAncestor(
    parse(code, { ecmaVersion: 'latest', sourceType: 'module' }),
    (node, state, ancestors) => {
      if (!node.params) return;
      const parent = ancestors.at(-2);
      const isMethod =
        parent.value === node &&
        (parent.type === 'MethodDefinition' || parent.method || /^[gs]et$/.test(parent.kind));
      found.push([
        code.slice(isMethod ? parent.start : node.start, node.end),
        signatureOfNode(node),
      ]);
    },
  );
  return found;
}

test.each(['plain', 'minified'])(
  'reads thousands of %s functions of installed packages as acorn does',
  (form) => {
    const files = [
      'prettier/index.mjs',
      'chai/index.js',
      'fast-check/lib/fast-check.js',
      'rollup/dist/es/shared/node-entry.js',
    ];
    const functions = files.flatMap((file) => {
      const code = readFileSync(new URL(`../../node_modules/${file}`, import.meta.url), 'utf8');
      return functionsIn(form === 'plain' ? code : transformSync(code, { minify: true }).code);
    });
    expect(functions.length).toBeGreaterThan(5000);
    const wrong = functions.filter(
      ([source, expected]) => JSON.stringify(scanSignature(source, 0)) !== JSON.stringify(expected),
    );
    expect(wrong).toEqual([]);
  },
);
