// Runs the scenario table without a test runner, and prints one line of JSON.
import { scenarios } from '../scenarios/index.js';
import { entries } from './entries.js';
import { createKit } from './kit.js';

const report = { passed: 0, failures: [] };
for (const [entry, hooks, PromiseType] of entries) {
  for (const [rule, run] of Object.values(scenarios).flatMap(Object.entries)) {
    try {
      await run(createKit(hooks, PromiseType));
      report.passed++;
    } catch (error) {
      report.failures.push(`${entry}: ${rule}: ${error}`);
    }
  }
}
console.log(JSON.stringify(report));
