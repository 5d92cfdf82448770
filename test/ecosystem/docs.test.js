import assert from 'node:assert/strict';
import { test } from 'node:test';
import ts from 'typescript-oldest';
import { run } from '../support/project.js';
import { OTHER_TOOLS, samplesOf } from '../support/samples.js';

const compilerOptions = { target: 'es2022', module: 'esnext', experimentalDecorators: true };

const outputOf = (input) =>
  run(process.execPath, ['--input-type=module'], { cwd: import.meta.dirname, input });

const samples = samplesOf(OTHER_TOOLS);

for (const { title, language, code, output } of samples) {
  test(`${title} prints what the page says`, () => {
    const input =
      language === 'ts' ? ts.transpileModule(code, { compilerOptions }).outputText : code;
    assert.equal(outputOf(input), output);
  });
}

test("Bluebird's two settings are needed, as the page says", () => {
  const without = (setting) => {
    const { code } = samples.find((sample) => sample.code.includes(setting));
    return code.replace(setting, '// ');
  };
  assert.equal(outputOf(without('Bluebird.config')), "[ 'ada', 'ada' ]\n");
  const waiting = without('Bluebird.setScheduler').replace(
    'console.log(await outcome);',
    `outcome.then(() => console.log('failed'));
     (await import('node:fs')).stat('.', () => { console.log('waiting'); clock.runAll(); });`,
  );
  assert.equal(outputOf(waiting), 'waiting\nfailed\n');
});
