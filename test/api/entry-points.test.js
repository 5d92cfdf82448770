// Tests how the main and native entry points differ, and what their default exports hold.
import Bluebird from 'bluebird';
import * as main from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';
import { expect, test } from 'vitest';
import { createKit } from '../support/kit.js';

test('a call returns a Bluebird promise once the main entry has hooked its chain', async () => {
  const { model, note, logged } = createKit(native);
  const Model = model().before('save', note('native'));
  const [doc, sibling] = [new Model(), new Model().before('save', note('sibling'))];
  const remove = main.addHook(doc, 'before', 'save', note('main'));
  expect(doc.save()).toBeInstanceOf(Bluebird);
  logged('native', 'main', 'save');
  expect(sibling.save()).toBeInstanceOf(Promise);
  remove();
  expect(doc.before('save', note('later')).save()).toBeInstanceOf(Bluebird);
  main.addHook(Model, 'after', 'save', { signal: AbortSignal.abort() }, note('never'));
  expect(sibling.save()).toBeInstanceOf(Bluebird);
});

test("a set of the main entry takes Bluebird's promises away with it, unless others use them", () => {
  const doc = native.init({ save() {} }).before('save', () => {});
  const [one, other] = [main.createHookSet(), main.createHookSet()];
  for (const set of [one, other]) set.addHook(doc, 'before', 'save', () => {});
  one.clear();
  expect(doc.save()).toBeInstanceOf(Bluebird);
  other.clear();
  expect(doc.save()).toBeInstanceOf(Promise);
});

test('the default export holds what the named exports do', () => {
  for (const { default: all, ...named } of [main, native]) expect(all).toEqual(named);
});
