// Tests that Mermaid, in Chromium, draws the diagrams that `explain` writes.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { explain } from '../../dist/debug.js';
import * as hooks from '../../dist/native.js';
import { AWKWARD_NAMES, awkwardDoc, sampleDoc } from '../support/diagrams.js';
import { withPage } from './browser.js';

const mermaid = readFileSync(
  new URL('../../node_modules/mermaid/dist/mermaid.min.js', import.meta.url),
  'utf8',
);

/** Draws the diagram in the page, and gives the first line of each node and the title of each box. */
async function draw(text) {
  const { document, mermaid } = globalThis;
  document.body.innerHTML = (await mermaid.render(`diagram${text.length}`, text)).svg;
  const textsOf = (selector) =>
    [...document.querySelectorAll(selector)].map((label) =>
      label.firstChild.textContent.replaceAll('\u200b', ''),
    );
  return { nodes: textsOf('.node p'), boxes: textsOf('.cluster-label p') };
}

test('Mermaid draws every name as the text that it is', () =>
  withPage(mermaid, 'text/javascript', async ({ page, open, problems }) => {
    await open();
    const drawn = (doc) => page.evaluate(draw, explain(doc.save, { format: 'mermaid' }));
    for (const [name, shown = name] of AWKWARD_NAMES) {
      const { nodes, boxes } = await drawn(awkwardDoc(hooks, [name]));
      assert.deepEqual(
        [nodes.sort(), boxes],
        [[`1 ${shown}`, 'Object#save()', 'method', 'result'], [`before, ${shown}`]],
      );
    }
    assert.equal((await drawn(sampleDoc(hooks))).nodes.length, 12);
    if (process.env.SCREENSHOT) {
      await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });
    }
    assert.deepEqual(problems, []);
  }));
