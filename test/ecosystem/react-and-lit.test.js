// React and Lit, which use what a method returns at once.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JSDOM } from 'jsdom';
import { noopHookSets, onEachEntry } from './support.js';

// Both look for a DOM when they load.
const { window } = new JSDOM();
const { document, customElements, HTMLElement, Document, CSSStyleSheet } = window;
Object.assign(globalThis, {
  window,
  document,
  customElements,
  HTMLElement,
  Document,
  CSSStyleSheet,
});
globalThis.navigator ??= window.navigator;
globalThis.IS_REACT_ACT_ENVIRONMENT = true;
const { act, Component, createElement } = await import('react');
const { createRoot } = await import('react-dom/client');
const { html, LitElement } = await import('lit');

let elements = 0;

onEachEntry((hooks) => {
  for (const [name, add] of noopHookSets(hooks, { style: 'value' })) {
    test(`a React class component skips the updates that it declines (hooks: ${name})`, async () => {
      class Even extends Component {
        shouldComponentUpdate({ count }) {
          return count % 2 === 0;
        }
        render() {
          return createElement('b', null, this.props.count);
        }
      }
      add(Even, ['shouldComponentUpdate', 'render']);
      const container = document.createElement('div');
      const root = createRoot(container);
      const shown = [];
      for (const count of [0, 1, 2]) {
        await act(() => root.render(createElement(Even, { count })));
        shown.push(container.innerHTML);
      }
      await act(() => root.unmount());
      assert.deepEqual(shown, ['<b>0</b>', '<b>0</b>', '<b>2</b>']);
    });

    test(`a Lit element renders its template (hooks: ${name})`, async () => {
      class Greeting extends LitElement {
        render() {
          return html`<b>hello</b>`;
        }
      }
      add(Greeting, 'render');
      // A plugin that knows nothing of the style.
      if (name !== 'none') hooks.addHook(Greeting, 'after', 'render', () => {});
      customElements.define(`greeting-${++elements}`, Greeting);
      const element = document.body.appendChild(new Greeting());
      await element.updateComplete;
      assert.equal(element.shadowRoot.textContent, 'hello');
    });
  }
});
