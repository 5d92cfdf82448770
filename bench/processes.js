import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const median = (values, by = (value) => value) =>
  values.toSorted((a, b) => by(a) - by(b))[values.length >> 1];

/** Runs a script of this folder in a fresh process, and gives the JSON that it prints, if any. */
export function outputOf(script, args, flags = []) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const output = execFileSync(process.execPath, [...flags, path, ...args], { encoding: 'utf8' });
  return output ? JSON.parse(output) : undefined;
}
