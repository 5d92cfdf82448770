// Tests that a wrapper keeps its method's reflect-metadata. Nest itself is tested in
// `test/ecosystem`.
import 'reflect-metadata';
import { describe, expect, test } from 'vitest';
import { entries } from '../support/entries.js';

describe.each(entries)('%s', (_, { addHook, restore }) => {
  test("a wrapper has its method's metadata, and restore keeps what was added to it", () => {
    const parent = { save() {} };
    const child = Object.create(parent);
    Reflect.defineMetadata('route', '/save', parent.save);
    for (const owner of [parent, child]) {
      addHook(owner, 'before', 'save', () => {});
      expect(Reflect.getOwnMetadata('route', owner.save)).toBe('/save');
    }
    Reflect.defineMetadata('guard', 'deny', parent.save);
    Reflect.defineMetadata('own', true, child.save);
    restore(child, 'save');
    restore(parent, 'save');
    expect(Reflect.getOwnMetadataKeys(child.save)).toEqual(['route', 'guard']);
  });
});
