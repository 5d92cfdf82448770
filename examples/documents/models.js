import { randomBytes, scrypt } from 'node:crypto';
import { join } from 'node:path';
import { promisify } from 'node:util';
import Datastore from '@seald-io/nedb';
import hooks from 'bluebird-hooks';

export function defineModels(folder) {
  const open = (name) => new Datastore({ filename: join(folder, `${name}.db`), autoload: true });
  const db = { documents: open('documents'), audit: open('audit') };

  class Document {
    static before = hooks.before;
    static after = hooks.after;

    constructor(fields) {
      this.fields = { ...fields };
    }

    save(author) {
      return db.documents.insertAsync({ ...this.fields, author });
    }
  }
  Document.prototype.before = hooks.before;

  Document.before('save', function validate() {
    if (!this.fields.title?.trim()) throw new Error('A document needs a title.');
  });

  // A hash is a group: its members start together, once validate has finished.
  Document.before('save', {
    async slug() {
      const slug = this.fields.title.toLowerCase().replace(/\W+/g, '-');
      const namesakes = await db.documents.countAsync({ title: this.fields.title });
      this.fields.slug = namesakes ? `${slug}-${namesakes + 1}` : slug;
    },
    timestamps() {
      this.fields.createdAt = this.fields.updatedAt = new Date();
    },
  });

  Document.after('save', function audit(saved) {
    return db.audit.insertAsync({ saved: saved.slug, by: saved.author });
  });

  // A subclass inherits all of the above, and its own hooks stay its own.
  class User extends Document {}

  User.before('save', function normalizeEmail() {
    this.fields.email = this.fields.email.toLowerCase();
  });

  // Hashing is slow and needs no other hook, so it gets a thread of its own.
  User.before('save', { thread: 'crypto' }, async function hashPassword() {
    const { password } = this.fields;
    delete this.fields.password;
    this.fields.salt = randomBytes(16).toString('hex');
    this.fields.hash = (await promisify(scrypt)(password, this.fields.salt, 32)).toString('hex');
  });

  return { db, Document, User };
}
