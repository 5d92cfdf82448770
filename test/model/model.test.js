// Runs generated programs on the library and on a simple reference model, and compares the two.
import * as main from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';
import { expect, test } from 'vitest';
import { allowWarnings, CANNOT_HIDE_HOOK, OUTSIDE_OUTER_HOOK } from '../support/warnings.js';
import { checkModel } from './compare.js';

test('random programs do what the model does', async () => {
  allowWarnings(CANNOT_HIDE_HOOK);
  allowWarnings(OUTSIDE_OUTER_HOOK);
  const totals = await checkModel([native, main], { seed: 2026, numRuns: 1500 });
  for (const count of Object.values(totals)) expect(count).toBeGreaterThan(100);
});

test('the comparison notices a library that ignores threads', async () => {
  const addHook = (target, kind, method, options, fn) =>
    native.addHook(target, kind, method, { ...options, thread: 'one' }, fn);
  await expect(checkModel([{ ...native, addHook }], { seed: 2026, numRuns: 200 })).rejects.toThrow(
    'Counterexample',
  );
});
