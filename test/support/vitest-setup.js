// Vitest runs this before each test file. It makes an undeclared warning fail its test.
import { afterAll, beforeEach } from 'vitest';
import { checkWarnings, collectWarnings } from './warnings.js';

collectWarnings();

// The handler that is registered first runs last, so the check covers the test's own clean-up.
beforeEach(({ onTestFinished }) => onTestFinished(checkWarnings));

// A warning that comes after the last test fails the file.
afterAll(checkWarnings);
