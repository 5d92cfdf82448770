// Writes a method's outline as plain text, for `explain`.
import { phasesOf, threadsOf, type Thread } from '../plan/phases.js';
import type { PlannedHook } from '../plan/planned-hook.js';
import { detailsOf, namerFor } from './describe.js';
import type { Outline } from './outline.js';
import { alignColumns, escapeUnprintable } from './terminal.js';

/**
 * At most this many threads are printed side by side, and further threads start a new block below.
 * Without a limit, each line of one long thread would be padded with a blank cell for every other
 * thread.
 */
const THREADS_IN_A_ROW = 6;

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length ? [heading, ...indent(lines)] : [];

function linesOfOutline(outline: Outline): string[] {
  const nameOf = namerFor(outline.hooks);

  /** Returns one line for each member. A bracket joins the members of a group. */
  function linesOf(planned: PlannedHook): string[] {
    const lastIndex = planned.members.length - 1;
    const order = `${planned.order}`;
    return planned.members.map((member, index) => {
      const name = nameOf(planned, member);
      if (index === 0) return `${order} ${lastIndex ? '┌ ' : ''}${name} (${detailsOf(planned)})`;
      return `${' '.repeat(order.length)} ${index === lastIndex ? '└' : '├'} ${name}`;
    });
  }

  function sideBySide(threads: readonly Thread[]): string[] {
    const columns = threads.map((thread) => [`[${thread[0]!.thread}]`, ...thread.flatMap(linesOf)]);
    const height = Math.max(...columns.map((column) => column.length));
    const rows = Array.from({ length: height }, (_, row) =>
      columns.map((column) => column[row] ?? ''),
    );
    return alignColumns(rows, ' │ ');
  }

  function threadLines(hooks: readonly PlannedHook[]): string[] {
    const threads = threadsOf(hooks);
    const blocks: string[][] = [];
    for (let first = 0; first < threads.length; first += THREADS_IN_A_ROW) {
      blocks.push(sideBySide(threads.slice(first, first + THREADS_IN_A_ROW)));
    }
    return blocks.flat();
  }

  const { outer, before, around, after, onError } = phasesOf(outline.hooks);
  const { title, note, inner } = outline;
  return [
    title,
    ...section('outer', outer.flatMap(linesOf)),
    ...section('before', threadLines(before)),
    ...section('around', around.flatMap(linesOf)),
    'method',
    ...indent(note ? [note] : []),
    ...indent(inner ? linesOfOutline(inner) : []),
    ...section('after', threadLines(after)),
    ...section('onError', onError.flatMap(linesOf)),
  ];
}

export const toText = (outline: Outline): string =>
  linesOfOutline(outline).map(escapeUnprintable).join('\n');
