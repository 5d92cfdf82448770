// Runs the samples and examples that need the packages of this folder.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import ts from 'typescript-oldest';
import { examplesIn, OTHER_PACKAGES, samplesOf } from '../support/samples.js';
import { outputOf } from './support.js';

const compilerOptions = { target: 'es2022', module: 'esnext', experimentalDecorators: true };

const samples = [...samplesOf(OTHER_PACKAGES), ...examplesIn('examples/tools')];

for (const { title, language, code, output } of samples) {
  test(`${title} prints what it says`, async () => {
    const input =
      language === 'ts' ? ts.transpileModule(code, { compilerOptions }).outputText : code;
    assert.equal(await outputOf(input), output);
  });
}

test("Bluebird's two settings are needed, as the examples say", async () => {
  const without = (setting) => {
    const { code } = samples.find((sample) => sample.code.includes(setting));
    return code.replace(setting, '// ');
  };
  assert.equal(await outputOf(without('Bluebird.config')), "[ 'ada', 'ada' ]\n");
  const waiting = without('Bluebird.setScheduler').replace(
    'console.log(await outcome);',
    `outcome.then(() => console.log('failed'));
     (await import('node:fs')).stat('.', () => { console.log('waiting'); clock.runAll(); });`,
  );
  assert.equal(await outputOf(waiting), 'waiting\nfailed\n');
});

test('where queueMicrotask is not faked, it does as a scheduler too', async () => {
  const { code, output } = samples.find(({ title }) => title.endsWith('fake-timers.js'));
  const scheduler = 'Bluebird.setScheduler(queueMicrotask);';
  assert.equal(await outputOf(code.replace(/^Bluebird\.setScheduler.*/m, scheduler)), output);
});
