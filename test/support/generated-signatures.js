// Generated function sources, weighted towards what misleads a scanner.
import fc from 'fast-check';

const pick = (...values) => fc.constantFrom(...values);

/** A template tag that fills each hole from its arbitrary. */
const code = (texts, ...holes) =>
  fc.tuple(...holes).map((values) => String.raw({ raw: texts }, ...values));

const gap = pick('', '', ' ', '\n', '\u00a0', ' /* ), */ ', ' // ) "\n', ' /**/');
const name = pick(
  'a',
  '$',
  '_1',
  'größe',
  '名',
  '𠮷',
  'of',
  'async',
  'get',
  '\\u0061b',
  'c\\u{20BB7}',
);
const string = pick(`')'`, `",\\"("`, `'\\\\'`, `"'/*"`, `'\`'`, `'\\\n)'`, `''`);
const regexp = pick('/[)/]/', '/\\/,\\(/g', '/"/', "/'[\\]}]/i", '/`/', '/=,/', '/[[]/');
const atom = fc.oneof(
  pick(
    'x',
    '1',
    '1.',
    '.5',
    '1e+3',
    'x.return',
    'x?.in',
    '(x?.5:{})',
    'x.if(y)',
    'x++',
    'x--',
    'of',
    'this',
    'x.function',
    '1..in',
  ),
  string,
  regexp,
);

const { expression } = fc.letrec((tie) => {
  const [value, operand, body] = [tie('expression'), tie('operand'), tie('body')];
  return {
    operand: fc.oneof(
      { maxDepth: 4, depthIdentifier: 'code' },
      atom,
      code`(${value}, ${value})`,
      code`[${value}, ...${operand}]`,
      code`f(${value}, ${gap}${value})`,
      code`{ key: ${value}, [${value}]() { ${body} }, if: {} }`,
      code`\`),$\\\`{\${${value}}'\${${value}}\``,
      code`function ${pick('', 'f', '*')}(p, q = ${value}) { ${body} }`,
      code`async function (p) { await ${regexp}; for await (p of q) ${regexp}; ${body} }`,
      code`class ${pick('', 'C extends D')} { #p; m(p) { this.#p / 2; ${body} } }`,
      code`${pick('typeof', 'void', 'delete', '!', '-', 'new')} ${regexp}`,
    ),
    expression: fc.oneof(
      { maxDepth: 4, depthIdentifier: 'code' },
      operand,
      code`${operand} ${gap}${pick('/', '/', '+', '<', '&&', '??', 'in', 'instanceof')} ${operand}`,
      code`${operand} ? ${value} : ${value}`,
      code`(p, q) => { ${body} }`,
      code`p => (${value})`,
    ),
    body: fc
      .array(
        fc.oneof(
          { maxDepth: 4, depthIdentifier: 'code' },
          code`${regexp}.test(x);`,
          code`y = ${value};`,
          code`${pick('return', 'throw')} ${regexp};`,
          code`${pick('if', 'while')} (${value}) ${regexp}.test(x);`,
          code`if (x) { ${body} } ${pick('', 'else', 'else {}')} ${regexp}.test(x);`,
          code`for (const p of ${regexp}) { ${body} }`,
          code`do ${regexp}; while (x);`,
          code`function g() { ${body} } ${regexp};`,
          code`switch (x) { case ${regexp}: ${pick('', '{}')} ${regexp}; default: ${body} }`,
          code`label: ${pick('', '{}')} ${regexp};`,
          code`try { ${body} } ${pick('catch', 'catch (p)', 'finally')} {} ${regexp};`,
          code`y = () => {}\n${regexp};`,
          code`++${regexp}.lastIndex;`,
        ),
        { maxLength: 2 },
      )
      .map((statements) => statements.join(' ')),
  };
});

/** Parameters get their index as a suffix where they could clash. */
const parameters = fc
  .tuple(
    fc.array(
      fc.tuple(
        gap,
        fc.oneof(
          name.map((text) => `${text}§`),
          code`{ k§ = ${expression}, j: [, l§] }`,
          code`[m§, n§]`,
        ),
        gap,
        fc.option(expression),
      ),
      { maxLength: 4 },
    ),
    pick('', '', ',', ', ...rest', ', ...[r, s]'),
  )
  .map(([list, tail]) => {
    const texts = list.map(
      ([lead, target, trail, value], index) =>
        lead + target.replaceAll('§', index) + trail + (value ? `= ${value}` : ''),
    );
    return texts.length ? texts.join(',') + tail : tail.replace(',', '');
  });

const key = fc.oneof(
  name,
  string,
  pick('1', '#p', 'if', 'function', 'class'),
  code`[${expression}]`,
);

export const functionSources = fc.oneof(
  code`${pick('', 'async ')}function${gap}${pick('', '*', ' f', '* f')}${gap}(${parameters}) { (z) }`,
  code`${pick('', 'async ', '*', 'async *')}${gap}${key}${gap}(${parameters}) { (z) }`,
  code`${pick('', 'async ', 'async')}(${parameters}) => f(z)`,
  code`${pick('', 'async ')}${name}${pick('', ' ', '/*(*/')}=> f(z)`,
);
