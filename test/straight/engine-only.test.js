// Runs every scenario again with the straight path turned off, so that the general engine also runs
// the simple calls.
import { describe, expect, test, vi } from 'vitest';
import { compose } from '../../src/run/compose.ts';
import { straightPathOf } from '../../src/dispatch/straight-path.ts';
import { entries } from '../support/entries.js';
import '../scenarios/scenarios.test.js';

vi.mock('../../src/run/compose.ts', { spy: true });
vi.mock('../../src/dispatch/straight-path.ts', () => ({ straightPathOf: vi.fn(() => false) }));

// If the mock missed its target, the scenarios would still pass, and would only repeat the other run.
describe.each(entries)('%s, with the straight path turned off', (_, { addHook }) => {
  test.each(['promise', 'value'])(
    'the engine runs a simple call in the style %s',
    async (style) => {
      const doc = { save: () => 'saved' };
      addHook(doc, 'before', 'save', { style }, () => {});
      vi.clearAllMocks();
      expect(await doc.save()).toBe('saved');
      expect(straightPathOf, 'the wrapper asks the mock for a path').toHaveBeenCalled();
      expect(compose, 'the engine composes the plan').toHaveBeenCalled();
    },
  );
});
