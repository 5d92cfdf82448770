import type { Plan, Step, Thread } from '../plan/plan.js';
import { detailsOf, memberNameOf, titleOf } from './describe.js';
import { printable, table } from './terminal.js';

/** One line for each member. A bracket joins the members of a group. */
function linesOf(step: Step): string[] {
  const last = step.members.length - 1;
  const order = `${step.order}`;
  return step.members.map((member, index) => {
    const name = memberNameOf(step, member);
    if (index === 0) return `${order} ${last ? '┌ ' : ''}${name} (${detailsOf(step)})`;
    return `${' '.repeat(order.length)} ${index === last ? '└' : '├'} ${name}`;
  });
}

function sideBySide(threads: readonly Thread[]): string[] {
  const columns = threads.map((thread) => [`[${thread[0]!.thread}]`, ...thread.flatMap(linesOf)]);
  const height = columns.reduce((most, column) => Math.max(most, column.length), 0);
  const rows = Array.from({ length: height }, (_, row) =>
    columns.map((column) => column[row] ?? ''),
  );
  return table(rows, ' │ ');
}

const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length ? [heading, ...lines.map((line) => `  ${line}`)] : [];

export const toText = (plan: Plan): string =>
  [
    titleOf(plan),
    ...section('before', sideBySide(plan.before)),
    ...section('around', plan.around.flatMap(linesOf)),
    'method',
    ...section('after', sideBySide(plan.after)),
    ...section('onError', plan.onError.flatMap(linesOf)),
  ]
    .map(printable)
    .join('\n');
