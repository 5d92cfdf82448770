import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs a script of this folder in a fresh process, and gives the number that it prints, or NaN. */
export function numberFrom(script, args, flags = []) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  return parseFloat(
    execFileSync(process.execPath, [...flags, path, ...args], { encoding: 'utf8' }),
  );
}

export function printTable(header, rows) {
  const lines = [header, header.map(() => '---'), ...rows];
  console.log(`\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}
