// Usage: node examples/documents/main.js [folder for the database; by default a temporary one]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explain, timeline, trace } from 'bluebird-hooks/debug';
import { defineModels } from './models.js';

const folder = process.argv[2] ?? mkdtempSync(join(tmpdir(), 'bluebird-hooks-'));
const { db, Document, User } = defineModels(folder);
const heading = (text) => console.log(`\n── ${text} ──`);
trace((record) => console.log(timeline(record)));

heading('Saving a document');
await new Document({ title: 'Hello World' }).save('ada');

heading('What a user’s save will run');
console.log(explain(User.prototype.save));

heading('Saving a user');
await new User({ title: 'Ada', email: 'Ada@Example.com', password: 'correct horse' }).save('ada');

heading('Saving one instance with a hook of its own');
const notice = new Document({ title: 'Hello World' });
notice.before('save', { argMap: true }, function anonymize(args) {
  args.author = 'anonymous';
});
await notice.save('ada');

heading('Saving an invalid document');
await new Document({ title: ' ' })
  .save('ada')
  .catch((error) => console.log(`Not stored: ${error.message}`));

heading('In the database');
console.table(await db.documents.findAsync({}).sort({ slug: 1 }), [
  'slug',
  'author',
  'email',
  'createdAt',
]);
console.table(await db.audit.findAsync({}).sort({ saved: 1 }), ['saved', 'by']);

heading('User.prototype.save.$$hooks');
console.log(User.prototype.save.$$hooks);

if (!process.argv[2]) rmSync(folder, { recursive: true });
