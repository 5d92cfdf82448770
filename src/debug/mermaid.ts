import type { Plan, Step, Thread } from '../plan/plan.js';
import { detailsOf, memberNameOf, titleOf } from './describe.js';
import { printable } from './terminal.js';

/** Mermaid reads maths, icons and `\n` after it has decoded a label. A zero-width space stops it. */
const READ_LATE = /\$(?=\$)|:(?=fa-)|\\(?=n)/g;
/** Inside quotes it still reads HTML, Markdown and `direction TB`: all but what is surely harmless. */
const READ_EARLY = /(?<=direction) |[^\p{L}\p{N} ,()]/gu;

const escape = (text: string): string =>
  printable(text)
    .replace(READ_LATE, '$&\u200b')
    .replace(READ_EARLY, (char) => `#${char.codePointAt(0)};`);

export function toMermaid(plan: Plan): string {
  const lines = ['flowchart TD'];
  // Edges come last, since one that is written in a subgraph draws its ends into it.
  const edges: string[] = [];
  let count = 0;

  /** Ids are ours alone: a user's name appears only in a label. */
  function node(texts: readonly string[], [open, close] = ['[', ']']): string {
    const id = `n${count++}`;
    lines.push(`  ${id}${open}"${texts.map(escape).join('<br>')}"${close}`);
    return id;
  }

  function link(from: readonly string[], to: string[], arrow = '-->'): string[] {
    edges.push(`  ${from.join(' & ')} ${arrow} ${to.join(' & ')}`);
    return to;
  }

  /** Draws the steps in a box, one after another, and returns the nodes of the last. */
  function sequence(
    title: string,
    steps: readonly Step[],
    from: string[],
    arrow?: string,
  ): string[] {
    if (!steps.length) return from;
    lines.push(`  subgraph s${count}["${escape(title)}"]`);
    for (const step of steps) {
      const ids = step.members.map((member) =>
        node([`${step.order} ${memberNameOf(step, member)}`, detailsOf(step)]),
      );
      from = link(from, ids, arrow);
    }
    lines.push('  end');
    return from;
  }

  const phase = (kind: string, threads: readonly Thread[], from: string[]): string[] =>
    threads.length
      ? threads.flatMap((thread) => sequence(`${kind}, ${thread[0]!.thread}`, thread, from))
      : from;

  const start = [node([titleOf(plan)], ['([', '])'])];
  const ready = sequence('around', plan.around, phase('before', plan.before, start));
  const method = link(ready, [node(['method'], ['[[', ']]'])]);
  link(phase('after', plan.after, method), [node(['result'], ['([', '])'])]);
  if (plan.onError.length) {
    sequence('onError', plan.onError, [node(['any failure'], ['([', '])'])], '-.->');
  }
  return [...lines, ...edges].join('\n');
}
