// Runs the scenario table without a test runner, and prints one line of JSON.
import { scenarios } from '../scenarios/index.js';
import { entries } from './entries.js';
import { createKit, takeCaseLabels } from './kit.js';
import { allowWarnings, checkWarnings, collectWarnings } from './warnings.js';

collectWarnings();

const report = { passed: 0, failures: [] };
for (const [entry, hooks, PromiseType] of entries) {
  for (const [rule, run] of Object.values(scenarios).flatMap(Object.entries)) {
    // Bluebird's browser build has its debug warnings on, and many scenarios reject with a string.
    allowWarnings('a promise was rejected with a non-error');
    const errors = [];
    try {
      await run(createKit(hooks, PromiseType));
    } catch (error) {
      errors.push(`${error}`);
    }
    const labels = takeCaseLabels();
    if (errors.length) errors.push(...labels);
    await checkWarnings().catch((error) => errors.push(`${error}`));
    if (errors.length) report.failures.push(`${entry}: ${rule}: ${errors.join('\n')}`);
    else report.passed++;
  }
}
console.log(JSON.stringify(report));
