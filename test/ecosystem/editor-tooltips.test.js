// What an editor shows for the names of the packed package.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript-oldest';

const documents = ts.createDocumentRegistry();

/** The text and the example that are shown for the last word of a module. */
function hover(source, extension) {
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
  const { documentation, tags = [] } = service.getQuickInfoAtPosition(file, source.length - 1);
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
