// Packages that hang constructors, written as functions, beside their methods.
import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { test } from 'node:test';
import { Mongoose } from 'mongoose';
import { noop, onEachEntry, sync } from './support.js';

onEachEntry(({ addHook }) => {
  test("a pattern leaves EventEmitter's constructors alone, and finds its methods", () => {
    class Bus extends EventEmitter {}
    let calls = 0;
    addHook(Bus, 'before', /./, sync, () => void calls++);
    assert.ok(new Bus.EventEmitter() instanceof EventEmitter);
    assert.deepEqual([new Bus().emit('event'), calls], [false, 1]);
  });

  test("a pattern leaves Mongoose's constructors alone, and finds its methods", () => {
    const mongoose = new Mongoose();
    addHook(mongoose, 'before', /./, sync, noop);
    const User = mongoose.model('User', new mongoose.Schema({ name: String }));
    assert.equal(new User({ name: 'ada' }).name, 'ada');
    const hooked = Object.getOwnPropertyNames(mongoose).filter((key) => mongoose[key]?.$$hooks);
    assert.deepEqual(
      hooked.filter((key) => /^[A-Z]/.test(key)),
      [],
    );
    assert.ok(['model', 'connect', 'set', 'plugin'].every((key) => mongoose[key].$$hooks));
    assert.throws(() => addHook(mongoose, 'before', 'Schema', noop), /it is a constructor/);
  });
});
