// Usage: node test/model/long-run.js [cases] [seed]
import * as main from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';
import { CANNOT_HIDE_HOOK, OUTSIDE_OUTER_HOOK } from '../support/warnings.js';
import { checkModel } from './compare.js';

// Many of the generated programs provoke these warnings. Any other warning is still printed.
const { warn } = console;
console.warn = (text) =>
  [CANNOT_HIDE_HOOK, OUTSIDE_OUTER_HOOK].some((kind) => text.includes(kind)) || warn(text);

const numRuns = Number(process.argv[2] ?? 1_000_000);
const seed = Number(process.argv[3] ?? 1);
const totals = await checkModel([native, main], { seed, numRuns });
console.log(`${numRuns} cases with seed ${seed}: no difference.`, totals);
