// The scenarios once more, with the engine running the calls that would take the straight path.
import { vi } from 'vitest';
import './scenarios.test.js';

vi.mock('../../src/dispatch/straight-path.ts', () => ({ straightPathOf: () => false }));
