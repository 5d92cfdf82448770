// What an editor shows for the names of the packed package.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript-oldest';

const documents = ts.createDocumentRegistry();

/** The text and the example that are shown at a position, by default for a module's last word. */
function hover(source, extension, position = source.length - 1) {
  const file = join(import.meta.dirname, `hover.${extension}`);
  const read = (path) => (path === file ? source : ts.sys.readFile(path));
  const service = ts.createLanguageService(
    {
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, types: [] }),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => [file],
      getScriptVersion: (path) => (path === file ? source : ''),
      getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(read(path) ?? ''),
    },
    documents,
  );
  const { documentation, tags = [] } = service.getQuickInfoAtPosition(file, position);
  const example = tags.find((tag) => tag.name === 'example');
  return [documentation, example?.text].map(ts.displayPartsToString);
}

for (const entry of ['', '/native', '/decorators', '/debug', '/opentelemetry']) {
  const specifier = `bluebird-hooks${entry}`;
  const { default: members, ...named } = await import(specifier);

  for (const extension of ['mts', 'cts']) {
    test(`each export of ${specifier} has a description and an example, in .${extension}`, () => {
      for (const name of Object.keys(named)) {
        const shown = hover(`import { ${name} } from '${specifier}'; ${name}`, extension);
        assert.ok(shown.every(Boolean), `${name}: ${shown}`);
        if (!members || name === 'HookTimeoutError') continue;
        const member = `import hooks from '${specifier}'; hooks.${name}`;
        assert.deepEqual(hover(member, extension), shown);
      }
    });
  }
}

const MODELS = `
  import hooks, { addHook, withHooks } from 'bluebird-hooks';
  import { after, before } from 'bluebird-hooks/decorators';
  class User extends withHooks() { async save() {} }
  class Post { static before = hooks.before; static after = hooks.after; async save() {} }
`;

for (const [call, name, description] of [
  ["User.before('save', () => {})", 'before', /runs before the method/],
  ["new User().after('save', { once: true }, () => {})", 'after', /runs after the method/],
  ["Post.before('save', { fn() {} })", 'before', /runs before the method/],
  ["Post.after('save', (result, data: { id: 1 }) => {})", 'after', /runs after the method/],
  ["addHook(Post, 'after', 'save', () => {})", 'addHook', /removes the hook/],
  ['class Order { @before(() => {}) save() {} }', 'before', /before/],
  ['class Order { @after({ once: true }, () => {}) save() {} }', 'after', /after/],
]) {
  test(`hovering over ${name} in ${call} shows what it does, and an example`, () => {
    const [text, example] = hover(MODELS + call, 'mts', MODELS.length + call.indexOf(name));
    assert.match(text, description);
    assert.ok(example.includes(`${name}(`), example);
  });
}
