// Saves cyclic data until the stack overflows, and prints what the caller caught and what was left
// unhandled. It needs a process of its own, because code that runs for the first time needs more stack.
// Arguments: an entry or 'none', a key of METHODS, and a key of HOOKS.
const [entry, method, hook] = process.argv.slice(2);
const hooks = entry === 'none' ? undefined : await import(entry);
const noop = () => {};

const METHODS = {
  async async() {
    await this.parent.save();
  },
  plain() {
    return this.parent.save();
  },
  async callWith() {
    await (hooks ? hooks.callWith(this.parent, 'save', {}) : this.parent.save());
  },
  async *generator() {
    yield* this.parent.save();
  },
};

const HOOKS = {
  before: ['before', noop],
  undo: ['before', { undo: noop }, noop],
  around: ['around', (next) => next()],
  sync: ['after', { sync: true }, noop],
};

const doc = { save: METHODS[method] };
doc.parent = doc;
const [kind, ...rest] = HOOKS[hook];
if (method === 'generator') hooks?.addHook(doc, 'before', 'save', { style: 'asyncIterator' }, noop);
hooks?.addHook(doc, kind, 'save', ...rest);

const outcome = { caught: [], unhandled: 0 };
process.on('unhandledRejection', () => outcome.unhandled++);
process.on('exit', () => console.log(JSON.stringify(outcome)));

// The unused arguments move the point at which the stack runs out.
const save = () => (method === 'generator' ? doc.save().next() : doc.save());
for (let padding = 0; padding < 100; padding += 10) {
  try {
    await save(...Array(padding));
  } catch (error) {
    outcome.caught.push(error.name);
  }
}
