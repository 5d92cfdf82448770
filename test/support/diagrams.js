/** An instance whose `save` has a hook of every kind and shape. */
export function sampleDoc({ init }) {
  const fn = () => {};
  class Model {
    save(validate, { version }, ...more) {}
  }
  class User extends init(Model) {}
  Model.before('save', { name: 'validate', undo: fn }, fn);
  Model.before('save', { name: 'fill' }, { slug: fn, 日付: fn, stamp: fn });
  User.before('save', { name: 'hash', thread: 'crypto', timeout: 50, abortable: true }, fn);
  User.around('save', (next) => next());
  const doc = init(new User()).after('save', { name: 'audit', once: true, sync: true }, fn);
  User.onError('save', { name: 'report' }, fn);
  return doc;
}

/** A name, and how it is shown if that differs. */
export const AWKWARD_NAMES = [
  ['say "hi"'],
  ['"] --> x["'],
  ['a[0]{b}(c)|d|'],
  ['<img src=x onerror=alert(1)><br>'],
  ['`**bold** _it_`'],
  ['end'],
  ['subgraph click style a fill:#f00;'],
  ['direction LR'],
  ['%%{init: {}}%%'],
  ['&amp; #quot; #35;'],
  ['fa:fa-user \\n'],
  ['$$x^2$$'],
  ['www.example.com - [a](b) ~~c~~'],
  ['😀 é'],
  ['two\nlines', 'two\\u000alines'],
  ['\x1b[31m\x07\x7f\u2028\u202e\ud800', '\\u001b[31m\\u0007\\u007f\\u2028\\u202e\\ud800'],
];

/** An object whose `save` has a hook and a thread of each name. */
export function awkwardDoc({ init }, names) {
  const doc = init({ save() {} });
  for (const name of names) doc.before('save', { name, thread: name }, () => {});
  return doc;
}
