// `argMap` under a real minifier, with this package inside the bundle or beside it.
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import * as native from 'bluebird-hooks/native';
import { buildSync, transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';

function load(code) {
  const module = { exports: {} };
  new Function('module', code)(module);
  return module.exports;
}

const APP = `
  const shop = () => ({ order(item, qty = String('no more')) { return [item, qty]; }, move(x, y) { return [x, y]; }, remove(id) { return id; } });
  const limit = (values, key) => { if (values[key] > 10) throw new Error('too many'); };
  const HOOKS = {
    member: (args) => { if (args.qty > 10) throw new Error('too many'); },
    destructured: ({ qty }) => { if (qty > 10) throw new Error('too many'); },
    helper: (args) => limit(args, 'qty'),
    tested: async function (args) { if ('qty' in args) throw new Error('too many'); },
    bound: function (args) { limit(args, 'qty'); }.bind(null),
    length: (args) => args?.length,
    method(args) { const { method } = args; return method; },
    message: ({ message }) => message,
  };
  export function order(hooks, name, options, hook = HOOKS[name]) {
    return hooks.init(shop()).before('order', { argMap: true, ...options }, hook).order('pen', 99);
  }
  export const pass = (hooks, use) => order(hooks, '', {}, async (args) => (use(args), args));
  export const report = (hooks, use) => hooks.init(shop()).after('order', { argMap: true }, (result, args) => use(result.message, args)).order('pen', 99);
  export const lookUp = (hooks, key, owner = shop()) => hooks.init(owner).before(key, { argMap: true }, ({ title }) => title)[key](1, 2);
  export const audit = (hooks) => hooks.init(shop()).after('order', { argMap: true }, (_, { qty }) => limit({ qty }, 'qty')).order('pen', 99);
  export const shopOf = shop;
  export const move = (hooks) => hooks.init(shop()).before('move', { argMap: true }, (args) => args.z).move(1, 2);
`;

const packageWith = (options) =>
  load(
    buildSync({
      entryPoints: [fileURLToPath(new URL('../../src/native.ts', import.meta.url))],
      bundle: true,
      ...options,
      format: 'cjs',
      write: false,
    }).outputFiles[0].text,
  );
const minifiedPackage = packageWith({ minify: true });
const appWith = (options) => load(transformSync(APP, { ...options, format: 'cjs' }).code);
const NAMES = ['member', 'destructured', 'helper', 'tested', 'bound'];

describe.each([
  ['with this package', minifiedPackage, { minify: true }],
  [
    'with this package, but for its layout',
    packageWith({ minifyIdentifiers: true }),
    { minifyIdentifiers: true },
  ],
  ['without this package', native, { minify: true }],
])('minified %s', (_, hooks, options) => {
  const app = appWith(options);

  test.each(NAMES)('a guard fails the call, unless it has params: %s', async (name) => {
    await expect(app.order(hooks, name)).rejects.toThrow(
      /of Object#order: "qty" is not a parameter \(found: \w, \w\)\. If a minifier .* params option\.$/,
    );
    await expect(app.order(hooks, name, { params: ['item', 'qty'] })).rejects.toThrow('too many');
  });

  test.each(['length', 'message', 'method'])(
    'so does a hook that reads %s, as tools do',
    async (name) => {
      await expect(app.order(hooks, name)).rejects.toThrow(`"${name}" is not a parameter`);
    },
  );

  test('so does an after hook that destructures its map', async () => {
    await expect(app.audit(hooks)).rejects.toThrow('"qty" is not a parameter');
  });

  test('what tools ask of a map that they are given is undefined', async () => {
    const keys = ['message', 'toPostgres', 'toBSON', '$__', '_bsontype', 'length'];
    const read = (_, args) => expect(keys.filter((key) => args[key] !== undefined)).toEqual([]);
    expect(await app.report(hooks, read)).toEqual(['pen', 99]);
  });

  test('a method from outside the bundle is as before', async () => {
    expect(await app.lookUp(hooks, 'remove', appWith({}).shopOf())).toBe(1);
  });

  test('a hook that needs no name works as before', async () => {
    let seen;
    const result = await app.pass(hooks, (args) => {
      const [key] = Object.keys(args);
      const copies = [JSON.parse(JSON.stringify(args)), structuredClone(args), { ...args }];
      seen = [...copies.map(Object.values), `${args}`, args[2], 2 in args, inspect(args)];
      delete args[key];
      args[key] ??= 'ink';
    });
    const values = ['pen', 99];
    const others = ['[object Object]', undefined, false, expect.stringContaining("'pen'")];
    expect([result, ...seen]).toEqual([['ink', 99], values, values, values, ...others]);
  });
});

test.each([
  ['as it is', native],
  ['minified', minifiedPackage],
])('with this package %s, code that is not minified reads undefined', async (_, hooks) => {
  const app = appWith({});
  expect(await app.move(hooks)).toEqual([1, 2]);
  await expect(app.order(hooks, 'member')).rejects.toThrow('too many');
});

test('so does code that has only lost its spaces, as under tsx', async () => {
  const app = appWith({ minifyWhitespace: true });
  expect([await app.lookUp(native, 'remove'), await app.lookUp(native, 'move')]).toEqual([
    1,
    [1, 2],
  ]);
});

test('so does a minified hook on a method whose names are short by choice', async () => {
  const app = appWith({ minify: true });
  expect(await app.lookUp(minifiedPackage, 'move', appWith({}).shopOf())).toEqual([1, 2]);
});
