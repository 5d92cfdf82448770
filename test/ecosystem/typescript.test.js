// The type tests, on the packed package, with the oldest compiler that we support and the latest.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import ts from 'typescript-oldest';
import { createProject, root } from '../support/project.js';
import { pages, RELEASED, samplesOf } from '../support/samples.js';

const project = createProject();
after(project.remove);

const RESOLUTIONS = {
  nodenext: { module: 'nodenext' },
  bundler: { module: 'preserve', moduleResolution: 'bundler' },
  node10: { module: 'commonjs', moduleResolution: 'node10', esModuleInterop: true },
};

const COMPILERS = [
  [
    'oldest',
    join(import.meta.dirname, 'node_modules/typescript-oldest'),
    ['nodenext', 'bundler', 'node10'],
  ],
  ["project's", join(root, 'node_modules/typescript'), ['bundler', 'node10']],
  // It has no node10 any more.
  ['latest', join(import.meta.dirname, 'node_modules/typescript-latest'), ['nodenext', 'bundler']],
];

function compile(compiler, config) {
  project.write(
    'test/types/tsconfig.run.json',
    JSON.stringify({ extends: './tsconfig.json', ...config }),
  );
  const args = [join(compiler, 'bin/tsc'), '-p', 'test/types/tsconfig.run.json'];
  return spawnSync(process.execPath, args, { cwd: project.folder, encoding: 'utf8' });
}

const HEAD = [
  "import hooks from 'bluebird-hooks';",
  "import { Model } from '../migration.js';",
  "import { Editor } from '../plugins.js';",
];

/** Compiles lines that each hold one mistake, and gives the message of each. */
function errorsOf(compiler, lines) {
  cpSync(project.path('test/types/expect.ts'), project.path('test/types/wrong/lines.ts'));
  project.write('test/types/wrong/lines.ts', [...HEAD, ...lines].join('\n'));
  const errors = compile(compiler, { include: ['wrong'] }).stdout.split(/^(?=\S)/m);
  assert.equal(errors.length, lines.length, errors.join(''));
  return errors;
}

/** The methods that `declare` does not suit: a class's own, an override, and a synchronous one. */
const INSPECTING = `
  class Model { async save() {} count() { return 1; } }
  class User extends Model { override async save() {} }
  export const views = [new Model().save.$$hooks, new User().save.$$hooks, new User().count.$$hooks];
  export const name: string | undefined = views[0]?.before[1].name;`;

for (const [name, compiler, resolutions] of COMPILERS) {
  for (const resolution of resolutions) {
    test(`the type tests compile with the ${name} TypeScript, under ${resolution}`, () => {
      const { status, stdout } = compile(compiler, { compilerOptions: RESOLUTIONS[resolution] });
      assert.deepEqual([stdout, status], ['', 0]);
    });
  }

  if (resolutions.includes('node10')) {
    test(`the ${name} TypeScript needs no esModuleInterop`, () => {
      // The other files import Bluebird's types themselves, in a way that needs it.
      const include = ['augmenting.ts', 'compat.ts', 'default-types.ts', 'exporting.ts', '*.cts'];
      const compilerOptions = { ...RESOLUTIONS.node10, esModuleInterop: false };
      const { status, stdout } = compile(compiler, { compilerOptions, include });
      assert.deepEqual([stdout, status], ['', 0]);
    });
  }

  test(`the type tests compile with the ${name} TypeScript and exactOptionalPropertyTypes`, () => {
    const compilerOptions = { exactOptionalPropertyTypes: true };
    const { status, stdout } = compile(compiler, { compilerOptions });
    assert.deepEqual([stdout, status], ['', 0]);
  });

  test(`the declarations that the ${name} TypeScript emits for CommonJS compile in turn`, () => {
    // The same file again, with before-after-hook replaced by the stand-in.
    const source = readFileSync(project.path('test/types/exporting-commonjs.cts'), 'utf8');
    mkdirSync(project.path('test/types/library'), { recursive: true });
    project.write('test/types/library/direct.cts', source);
    project.write(
      'test/types/library/replaced.cts',
      source.replace('bluebird-hooks/before', 'before'),
    );
    cpSync(join(root, 'stand-in'), project.path('node_modules/before-after-hook'), {
      recursive: true,
    });

    const compilerOptions = { noEmit: false, rootDir: 'library', outDir: 'emitted' };
    const emitting = compile(compiler, { compilerOptions, include: ['library'] });
    const reading = compile(compiler, { include: ['emitted'] });
    assert.deepEqual([emitting.stdout, reading.stdout, reading.status], ['', '', 0]);
  });

  test(`the ${name} TypeScript needs no library later than ES2015`, () => {
    const entries = ['bluebird-hooks', 'bluebird-hooks/native', 'bluebird-hooks/decorators'];
    cpSync(project.path('test/types/expect.ts'), project.path('test/types/old/imports.ts'));
    project.write(
      'test/types/old/imports.ts',
      entries.map((entry) => `import '${entry}';`).join(''),
    );
    const compilerOptions = { lib: ['es2015', 'dom'] };
    const { status, stdout } = compile(compiler, { compilerOptions, include: ['old'] });
    assert.deepEqual([stdout, status], ['', 0]);
  });

  test(`with the ${name} TypeScript, using removes the hook at the end of its block`, () => {
    cpSync(project.path('test/types/expect.ts'), project.path('test/types/using/block.ts'));
    project.write(
      'test/types/using/block.ts',
      `import { addHook } from 'bluebird-hooks';
      const doc = { async save() {} };
      {
        using off = addHook(doc, 'before', 'save', () => console.log('hook'));
        await doc.save();
      }
      await doc.save();
      export const remove = addHook(doc, 'after', 'save', () => {});
      export const plain: () => void = remove;`,
    );
    const lib = ['es2022', 'dom', 'esnext.disposable'];
    const compilerOptions = { lib, noEmit: false, rootDir: 'using', outDir: 'out' };
    const { status, stdout } = compile(compiler, { compilerOptions, include: ['using'] });
    assert.deepEqual([stdout, status], ['', 0]);
    assert.equal(project.node('test/types/out/block.js'), 'hook\n');
  });

  test(`the ${name} TypeScript compiles the manual's samples and the released ones`, () => {
    const samples = [...pages, RELEASED].flatMap(samplesOf);
    const typed = samples.filter(({ language }) => language === 'ts').map(({ code }) => code);
    mkdirSync(project.path('test/types/manual'), { recursive: true });
    [...typed, INSPECTING].forEach((code, index) =>
      project.write(`test/types/manual/${index}.ts`, code),
    );
    const compilerOptions = { noImplicitOverride: true };
    const { status, stdout } = compile(compiler, { compilerOptions, include: ['manual'] });
    assert.deepEqual([stdout, status], ['', 0]);
  });

  test(`the ${name} TypeScript points at a misspelt name, in under 400 characters`, () => {
    const calls = [
      "Model.before('svae', () => {});",
      "Model.before('svae', { once: true }, () => {});",
      "new Model().before('svae', () => {});",
      "hooks.addHook(Model, 'before', 'svae', () => {});",
    ];
    const errors = errorsOf(compiler, calls);
    calls.forEach((call, index) => {
      const place = `(${HEAD.length + index + 1},${call.indexOf("'svae'") + 1})`;
      assert.ok(errors[index].includes(place) && errors[index].includes('"svae"'), errors[index]);
      assert.ok(errors[index].length < 400, errors[index]);
    });
  });

  test(`the ${name} TypeScript points to as const where shared options need it`, () => {
    const flags = ['context', 'argMap', 'argArray'];
    const lines = flags.map(
      (flag) =>
        `{ const shared = { ${flag}: true }; Editor.before('save', shared, (doc) => doc.text.trim()); }`,
    );
    errorsOf(compiler, lines).forEach((error, index) => {
      assert.ok(error.includes(`as const, since ${flags[index]} decides`), error);
    });
  });

  test(`the ${name} TypeScript names an option that is unknown or does not fit`, () => {
    const mistakes = [
      ["Editor.before('save', { stgae: 1 }, () => {});", 'stgae is not an option'],
      ["Editor.before('save', { stgae: 1, fn: () => {} });", "'stgae'"],
      ["Editor.before('save', { once: true, stgae: 1 }, () => {});", 'stgae is not an option'],
      ["hooks.addHook(Editor, 'after', 'save', { stgae: 1 }, () => {});", 'stgae is not an option'],
      ["Editor.before('save', { outer: true }, () => {});", 'outer does not go with'],
    ];
    const errors = errorsOf(
      compiler,
      mistakes.map(([line]) => line),
    );
    mistakes.forEach(([, text], index) => assert.ok(errors[index].includes(text), errors[index]));
  });

  test(`the ${name} TypeScript names an option with a wrong value, and shows what it takes`, () => {
    const mistakes = [
      ["Editor.before('save', { style: 'sync' }, () => {});", /"asyncIterator".*option style/],
      ["Editor.before('save', { timeout: '5s' }, () => {});", /number.*option timeout/],
      [
        "Editor.before('save', { once: true, params: 'id' }, () => {});",
        /string\[].*option params/,
      ],
      ["hooks.addHook(Editor, 'after', 'save', { once: 1 }, () => {});", /true.*option once/],
    ];
    const errors = errorsOf(
      compiler,
      mistakes.map(([line]) => line),
    );
    mistakes.forEach(([, pattern], index) => assert.match(errors[index], pattern));
  });
}

test("every name that before-after-hook's declarations export has the same meanings in ours", () => {
  function meaningsIn(path) {
    const program = ts.createProgram([path], { module: ts.ModuleKind.NodeNext, types: [] });
    const checker = program.getTypeChecker();
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(path)),
    );
    return exported.flatMap((symbol) => {
      const { flags } =
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      return ['Type', 'Value']
        .filter((kind) => flags & ts.SymbolFlags[kind])
        .map((kind) => `${kind} ${symbol.name}`);
    });
  }
  const theirs = meaningsIn(join(root, 'node_modules/before-after-hook/index.d.ts'));
  const ours = meaningsIn(project.path('node_modules/bluebird-hooks/dist/before-after-hook.d.ts'));
  assert.ok(theirs.includes('Type default'));
  assert.deepEqual(
    theirs.filter((meaning) => !ours.includes(meaning)),
    [],
  );
});
