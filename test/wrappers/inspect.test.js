// Tests how `console.log` prints `$$hooks`.
import { inspect } from 'node:util';
import { init } from 'bluebird-hooks/native';
import { expect, test } from 'vitest';

test('console.log shows the owners in $$hooks by name', () => {
  class Model {
    password = 'secret';
    save(version) {}
  }
  class User extends init(Model) {}
  Model.before('save', function validate() {});
  const doc = init(new User()).after('save', function audit() {});
  expect(inspect(doc.save.$$hooks).replace(/\s+/g, ' ')).toBe(
    "{ before: { '1': { fn: [Function: validate], name: 'validate', thread: 'default', order: 1, owner: 'Model#save' } }, " +
      "after: { '2': { fn: [Function: audit], name: 'audit', thread: 'default', order: 2, owner: 'User#save' } }, " +
      "around: {}, onError: {}, '$$context': 'User#save', '$$argList': [ 'version' ] }",
  );
});
