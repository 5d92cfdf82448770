// Draws a method's outline as a Mermaid flowchart, for `explain`.
import { phasesOf, threadsOf } from '../plan/phases.js';
import type { PlannedHook } from '../plan/planned-hook.js';
import { detailsOf, namerFor, type Namer } from './describe.js';
import type { Outline } from './outline.js';
import { escapeUnprintable } from './terminal.js';

/**
 * Mermaid interprets maths (`$$`), icons (`:fa-`) and `\n` in a label even if they are written as
 * entities such as `#36;`. So `escape` inserts a zero-width space after the `$`, `:` or `\`.
 */
const INTERPRETED_AFTER_DECODING = /\$(?=\$)|:(?=fa-)|\\(?=n)/g;
/**
 * Inside quotes, Mermaid still interprets HTML, Markdown and its statement `direction TB`. So
 * `escape` turns every character into an entity, except those that are certainly harmless.
 */
const INTERPRETED_IN_QUOTES = /(?<=direction) |[^\p{L}\p{N} ,()]/gu;

const escape = (text: string): string =>
  escapeUnprintable(text)
    .replace(INTERPRETED_AFTER_DECODING, '$&\u200b')
    .replace(INTERPRETED_IN_QUOTES, (char) => `#${char.codePointAt(0)};`);

export function toMermaid(outline: Outline): string {
  const lines = ['flowchart TD'];
  // Collect the edges, and write them after all nodes. An edge that is written inside a subgraph
  // would pull both of its nodes into that subgraph.
  const edges: string[] = [];
  /** Names the hooks of the method that is being drawn. */
  let nameOf: Namer;
  let nodeCount = 0;

  /**
   * Adds a node and returns its id. `open` and `close` are the brackets that select the node's
   * shape. Ids are generated, so a user's text appears only in escaped labels.
   */
  function node(texts: readonly string[], [open, close] = ['[', ']']): string {
    const id = `n${nodeCount++}`;
    lines.push(`  ${id}${open}"${texts.map(escape).join('<br>')}"${close}`);
    return id;
  }

  /** Draws an edge from each node in `from` to each node in `to`, and returns `to`. */
  function link(from: readonly string[], to: string[], arrow = '-->'): string[] {
    edges.push(`  ${from.join(' & ')} ${arrow} ${to.join(' & ')}`);
    return to;
  }

  /**
   * Draws the hooks one after another in a box, starting with edges from the nodes in `from`.
   * Returns the nodes of the last hook, or `from` if there are no hooks.
   */
  function drawSequence(
    title: string,
    hooks: readonly PlannedHook[],
    from: string[],
    arrow?: string,
  ): string[] {
    if (!hooks.length) return from;
    lines.push(`  subgraph s${nodeCount}["${escape(title)}"]`);
    for (const planned of hooks) {
      // Join two groups through one small node. An edge between each pair of members would be
      // unreadable.
      if (from.length > 1 && planned.members.length > 1) {
        from = link(from, [node([' '], ['((', '))'])]);
      }
      const ids = planned.members.map((member) =>
        node([`${planned.order} ${nameOf(planned, member)}`, detailsOf(planned)]),
      );
      from = link(from, ids, arrow);
    }
    lines.push('  end');
    return from;
  }

  /** Draws each thread of a phase in its own box, and returns the last nodes of all threads. */
  const drawPhase = (kind: string, hooks: readonly PlannedHook[], from: string[]): string[] =>
    hooks.length
      ? threadsOf(hooks).flatMap((thread) =>
          drawSequence(`${kind}, ${thread[0]!.thread}`, thread, from),
        )
      : from;

  /**
   * Draws one method with its hooks, and returns the method's node. `caller` is the node of the
   * override or the patch that calls this method, if there is one.
   */
  function drawMethod({ title, hooks, note }: Outline, caller: string[] | undefined): string[] {
    nameOf = namerFor(hooks);
    const { outer, before, around, after, onError } = phasesOf(hooks);
    const start = [node([title], ['([', '])'])];
    if (caller) link(caller, start, '-.->');
    const outerEnd = drawSequence('outer', outer, start);
    const aroundEnd = drawSequence('around', around, drawPhase('before', before, outerEnd));
    const method = link(aroundEnd, [node(note ? ['method', note] : ['method'], ['[[', ']]'])]);
    link(drawPhase('after', after, method), [node(['result'], ['([', '])'])]);
    if (onError.length) {
      drawSequence('onError', onError, [node(['any failure'], ['([', '])'])], '-.->');
    }
    return method;
  }

  let caller: string[] | undefined;
  for (let each: Outline | undefined = outline; each; each = each.inner) {
    caller = drawMethod(each, caller);
  }
  return [...lines, ...edges].join('\n');
}
