// Makes a test fail if it prints a warning that it has not declared. Scenarios use this file on
// every runtime, so it uses nothing of Node or Vitest.

// The kinds of warning that generated programs provoke, for `allowWarnings`.
export const MISSING_STYLE = 'but a hook makes it return a promise';
export const CANNOT_HIDE_HOOK = 'cannot hide a hook of';
export const OUTSIDE_OUTER_HOOK = 'its hooks run outside the outer hook';

const printed = [];
const expected = [];
const allowed = [];

/** Declares that the running test prints a warning that contains `text`, once or more. */
export const expectWarning = (text) => void expected.push(text);

/** Lets the running test print warnings of one kind, or none. It is meant for generated programs. */
export const allowWarnings = (kind) => void allowed.push(kind);

/** Collects warnings for `checkWarnings` instead of printing them. */
export function collectWarnings() {
  console.warn = (...parts) => void printed.push(parts.map(String).join(' '));
}

/**
 * The library warns of a plain object's method only once per process. Without this reset, the first
 * test to provoke such a warning would hide it from all later tests.
 */
function resetOncePerProcessWarnings() {
  for (const key of Object.getOwnPropertySymbols(globalThis)) {
    if (key.description?.startsWith('bluebird-hooks.')) globalThis[key].warnings?.clear();
  }
}

/** Throws unless the warnings since the last check are the declared ones. Runners call it after each test. */
export async function checkWarnings() {
  // A decorator warns in a microtask, which may still be queued.
  await undefined;
  resetOncePerProcessWarnings();
  const [warnings, required, optional] = [printed, expected, allowed].map((list) => list.splice(0));
  const declared = [...required, ...optional];
  const problems = [
    ...[...new Set(warnings)]
      .filter((warning) => !declared.some((text) => warning.includes(text)))
      .map((warning) => `Unexpected warning (expectWarning declares one): ${warning}`),
    ...required
      .filter((text) => !warnings.some((warning) => warning.includes(text)))
      .map((text) => `An expected warning was not printed: ${text}`),
  ];
  if (problems.length) throw new Error(problems.join('\n'));
}
