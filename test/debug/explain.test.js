// @vitest-environment jsdom
import { explain } from 'bluebird-hooks/debug';
import * as hooks from 'bluebird-hooks/native';
import mermaid from 'mermaid';
import { expect, test } from 'vitest';
import { AWKWARD_NAMES, awkwardDoc, sampleDoc } from '../support/diagrams.js';
import { patch } from '../support/kit.js';

test('text shows phases, threads side by side, groups, orders and owners', () => {
  expect(explain(sampleDoc(hooks).save)).toBe(
    [
      'User#save(validate, _, ...)',
      'before',
      '  [default]                │ [crypto]',
      '  1 validate (Model, undo) │ 3 hash (User, abortable, timeout 50 ms)',
      '  2 ┌ fill: slug (Model)   │',
      '    ├ fill: 日付           │',
      '    └ fill: stamp          │',
      'around',
      '  4 (anonymous) (User)',
      'method',
      'after',
      '  [default]',
      '  5 audit (User instance, once, sync)',
      'onError',
      '  6 report (User)',
    ].join('\n'),
  );
});

test('columns line up after a combining mark', () => {
  const lines = explain(awkwardDoc(hooks, ['e\u0301', 'x']).save).split('\n');
  expect(lines[2]).toBe(`  [e\u0301]${' '.repeat(19)}│ [x]`);
});

test('both formats show the style, also when its hook is gone', () => {
  const doc = { render(props) {} };
  hooks.addHook(doc, 'before', 'render', { style: 'value' }, () => {})();
  expect(explain(doc.render)).toBe('Object#render(props), style value\nmethod');
  expect(explain(doc.render, { format: 'mermaid' })).toContain('render(props), style value"');
});

test("both formats name the parent's method, whose hooks run at an override's super", () => {
  class Model {
    save() {}
  }
  class Person extends Model {}
  class User extends Person {
    save() {
      return super.save();
    }
  }
  const user = new User();
  hooks.addHook(user, 'before', 'save', () => {});
  const remove = hooks.addHook(Person, 'before', 'save', () => {});
  for (let round = 0; round < 2; round++) {
    const note = 'overrides Person#save, whose hooks run at super';
    expect(explain(user.save).split('\n').slice(-2)).toEqual(['method', `  ${note}`]);
    expect(explain(user.save, { format: 'mermaid' })).toContain(note.replace('#', '#35;'));
    hooks.addHook(User, 'before', 'save', () => {});
  }
  remove();
  expect(explain(user.save)).toMatch(/method$/);
  hooks.addHook(Model, 'before', 'save', () => {});
  expect(explain(user.save)).toMatch(/overrides Model#save, whose hooks run at super$/);
});

/** `Admin` and `User` both override `save`. Only `Model` has hooks. */
function overrides() {
  class Model extends hooks.withHooks() {
    save(options) {}
  }
  class User extends Model {
    save(password) {}
  }
  class Admin extends User {
    save() {}
  }
  Model.before('save', function validate() {});
  return { Model, User, Admin };
}

test('given a name, it lists the hooks at super, even if the override has none', () => {
  const { User } = overrides();
  for (const target of [new User(), User, User.prototype, class extends User {}]) {
    expect(explain(target, 'save').split('\n')).toEqual([
      'User#save(password)',
      'method',
      '  overrides Model#save, whose hooks run at super',
      '  Model#save(options)',
      '  before',
      '    [default]',
      '    1 validate (Model)',
      '  method',
    ]);
  }
});

test('each parent is nested in the method that calls it, in both formats', async () => {
  const { User, Admin } = overrides();
  User.after('save', function mail() {});
  Admin.after('save', function audit() {});
  expect(explain(Admin, 'save').replace(/\d /g, '').split('\n')).toEqual([
    'Admin#save()',
    'method',
    '  overrides User#save, whose hooks run at super',
    '  User#save(password)',
    '  method',
    '    overrides Model#save, whose hooks run at super',
    '    Model#save(options)',
    '    before',
    '      [default]',
    '      validate (Model)',
    '    method',
    '  after',
    '    [default]',
    '    mail (User)',
    'after',
    '  [default]',
    '  audit (Admin)',
  ]);
  const diagram = explain(Admin, 'save', { format: 'mermaid' });
  expect(diagram).toMatch(/audit[^]*mail[^]*validate/);
  expect(diagram.match(/-\.->/g)).toHaveLength(2);
  expect(await mermaid.parse(diagram)).toMatchObject({ diagramType: 'flowchart-v2' });
});

test('given a name, it finds the method as a hook would, and shows what the wrapper shows', () => {
  const doc = sampleDoc(hooks);
  for (const format of ['text', 'mermaid']) {
    expect(explain(doc, 'save', { format })).toBe(explain(doc.save, { format }));
  }
  class Model {
    static create(fields) {}
    create() {}
    [Symbol.dispose]() {}
  }
  expect(explain(Model, 'create')).toBe('Model.create(fields)\nmethod');
  expect(explain(Model.prototype, 'create')).toBe('Model#create()\nmethod');
  expect(explain(new Model(), Symbol.dispose)).toMatch(/^Model#Symbol\(.*\)\(\)\nmethod$/);
});

test('given a name, it lists the hooks under a patch', () => {
  const doc = new (overrides().Model)();
  patch(doc, 'save');
  expect(explain(doc, 'save')).toMatch(/^Model#save\(...\)\nmethod\n {2}stands over[^]*validate/);
});

test('hooks under a patch are named, and those that the chain has are not', () => {
  class Model {
    save() {}
  }
  const doc = new Model();
  for (const target of [Model, doc]) hooks.addHook(target, 'before', 'save', () => {});
  expect(explain(doc.save)).toMatch(/method$/);
  patch(Model.prototype, 'save');
  expect(explain(doc.save)).toMatch(/stands over Model#save, whose hooks run if it calls that$/);
});

test('a wrapper without hooks is only its method', () => {
  const wrapper = hooks.hookify(() => {});
  expect(explain(wrapper)).toBe('(anonymous)()\nmethod');
  expect(explain(wrapper, { format: 'mermaid' })).toBe(
    'flowchart TD\n  n0(["(anonymous)()"])\n  n1[["method"]]\n  n2(["result"])\n  n0 --> n1\n  n1 --> n2',
  );
});

test('the owner of a static method or an ES5 prototype is its class', () => {
  function Model() {}
  Model.prototype = { save() {} };
  Model.create = () => {};
  hooks.addHook(Model, 'before', ['save', 'create'], function check() {});
  for (const method of [Model.create, Model.prototype.save]) {
    expect(explain(method)).toContain('check (Model)');
  }
  const bare = hooks.init(Object.assign(Object.create(null), { save() {} }));
  expect(explain(bare.before('save', function check() {}).save)).toContain('check (Object)');
});

async function parse(doc) {
  const text = explain(doc.save, { format: 'mermaid' });
  await mermaid.parse(text);
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
  // Mermaid keeps character codes in a form of its own until it renders them.
  const decode = (label) =>
    label.replace(/ﬂ°°(\d+)¶ß/g, (_, code) => String.fromCodePoint(code)).replaceAll('\u200b', '');
  const labelOf = (id) =>
    decode(
      db
        .getVertices()
        .get(id)
        .text.split(/<br\/?>/)[0],
    );
  return {
    edges: db
      .getEdges()
      .map(
        ({ start, end, stroke }) =>
          `${labelOf(start)} ${stroke === 'dotted' ? '⇢' : '→'} ${labelOf(end)}`,
      ),
    boxes: db.getSubGraphs().map(({ title, nodes }) => [decode(title), ...nodes.map(labelOf)]),
  };
}

test("Mermaid's parser reads the graph of the plan", async () => {
  const { edges, boxes } = await parse(sampleDoc(hooks));
  const group = ['2 fill: slug', '2 fill: 日付', '2 fill: stamp'];
  expect(edges).toEqual([
    'User#save(validate, _, ...) → 1 validate',
    ...group.map((member) => `1 validate → ${member}`),
    'User#save(validate, _, ...) → 3 hash',
    ...[...group, '3 hash'].map((last) => `${last} → 4 (anonymous)`),
    '4 (anonymous) → method',
    'method → 5 audit',
    '5 audit → result',
    'any failure ⇢ 6 report',
  ]);
  expect(boxes).toEqual([
    ['before, default', '1 validate', ...group],
    ['before, crypto', '3 hash'],
    ['around', '4 (anonymous)'],
    ['after, default', '5 audit'],
    ['onError', '6 report'],
  ]);
});

test('outer hooks and stages show', async () => {
  const doc = hooks.init({ save() {} }).before('save', { stage: -1 }, function check() {});
  doc.around('save', { outer: true }, function transaction() {});
  expect(explain(doc.save).split('\n').slice(1, -1)).toEqual([
    'outer',
    '  2 transaction (Object instance)',
    'before',
    '  [default]',
    '  1 check (Object instance, stage -1)',
  ]);
  const { edges, boxes } = await parse(doc);
  expect([edges[1], boxes[0]]).toEqual(['2 transaction → 1 check', ['outer', '2 transaction']]);
});

test('anonymous hooks are told apart by their order, their index and the start of their source', () => {
  const exactly = (source) => Object.defineProperty((0, eval)(source), 'name', { value: '' });
  const doc = hooks
    .init({ save() {} })
    .before('save', { name: 'pair' }, ['(a) => a', `(b) =>\n   '${'x'.repeat(31)}'`].map(exactly));
  doc.around('save', exactly(`(next) => '${'y'.repeat(29)}'`)).onError('save', function named() {});
  expect(
    explain(doc.save)
      .replaceAll(' (Object instance)', '')
      .match(/^ +[\d└].*/gm),
  ).toEqual([
    '  1 ┌ pair: (anonymous #1[0]) (a) => a',
    `    └ pair: (anonymous #1[1]) (b) => '${'x'.repeat(31)}'`,
    `  2 (anonymous #2) (next) => '${'y'.repeat(29)}…`,
    '  3 named',
  ]);
});

test('six threads stand side by side, and further ones below', () => {
  const headings = (names) =>
    explain(awkwardDoc(hooks, names).save)
      .split('\n')
      .map((line) => line.match(/\[.\]/g)?.join('') ?? '-');
  expect(headings('abcdef').join(' ')).toBe('- - [a][b][c][d][e][f] - -');
  expect(headings('abcdefg').join(' ')).toBe('- - [a][b][c][d][e][f] - [g] - -');
});

test('two groups in a row meet in a point, so that edges grow with the number of hooks', async () => {
  const group = Array.from({ length: 23 }, () => function member() {});
  const doc = hooks
    .init({ save() {} })
    .before('save', group)
    .before('save', group);
  expect((await parse(doc)).edges).toHaveLength(4 * 23 + 1);
  expect(explain(doc.save, { format: 'mermaid' })).toContain('n24((" "))');
});

test('what Mermaid would read in a label is written as character codes, and no more', () => {
  const labelOf = (name) =>
    explain(awkwardDoc(hooks, [name]).save, { format: 'mermaid' }).match(/"1 (.*)<br>/)[1];
  expect(['é9 a,(b)', 'direction TB', '$$x$', 'a:fa-b:c', '\\n\\t'].map(labelOf)).toEqual([
    'é9 a,(b)',
    'direction#32;TB',
    '#36;#8203;#36;x#36;',
    'a#58;#8203;fa#45;b#58;c',
    '#92;#8203;n#92;t',
  ]);
});

test.each(AWKWARD_NAMES)('the name %j stays text', async (name, shown = name) => {
  const doc = awkwardDoc(hooks, [name]);
  const { edges, boxes } = await parse(doc);
  expect(boxes).toEqual([[`before, ${shown}`, `1 ${shown}`]]);
  expect(edges).toHaveLength(3);
  expect(explain(doc.save).split('\n').slice(1)).toEqual([
    'before',
    `  [${shown}]`,
    `  1 ${shown} (Object instance)`,
    'method',
  ]);
});

test('control characters in a method, class or parameter name are spelt out', () => {
  const Model = Object.defineProperty(
    class {
      ['a\x1b']() {}
    },
    'name',
    { value: 'M\r' },
  );
  hooks.addHook(Model, 'around', 'a\x1b', { params: ['p\x9b'], name: 'h\n' }, () => {});
  expect(explain(Model.prototype['a\x1b'])).toBe(
    'M\\u000d#a\\u001b(p\\u009b)\naround\n  1 h\\u000a (M\\u000d)\nmethod',
  );
});

test.each([
  [[undefined], 'this value: it is not a hooked method'],
  [
    [Math.max],
    "max: it is not a hooked method. Use explain(target, 'name'), which also shows the hooks that run at super",
  ],
  [[undefined, 'save'], 'save: the target must be a class or an object'],
  [[Map, 'svae\n'], 'Map#svae\\u000a: Map has no such method'],
  [[{ title: '' }, 'title'], 'Object#title: Object has no such method'],
  [[Map, 'get', 'mermaid'], 'Map#get: the options must be an object'],
  [[Date, 'now', { format: 'svg' }], 'Date.now: the format must be "text" or "mermaid"'],
  [[hooks.hookify(Math.max), 'mermaid'], 'max: the options must be an object'],
  [[hooks.hookify(Math.max), { formt: 'text' }], 'max: there is no option "formt"'],
  [[hooks.hookify(Math.max), { format: 'svg' }], 'max: the format must be "text" or "mermaid"'],
])('bad input is refused: %j', (args, message) => {
  expect(() => explain(...args)).toThrow(new TypeError(`Cannot explain ${message}.`));
});
