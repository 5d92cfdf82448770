// What the author of a plugin writes.
import hooks, { addHook, createHookSet, init, restore } from 'bluebird-hooks';
import type { AfterHook, AroundHook, BeforeHook, ErrorHook } from 'bluebird-hooks';
import type { FailureOrigin, HookData, HookSet, Mixins, Remover } from 'bluebird-hooks';
import { before } from 'bluebird-hooks/decorators';
import type * as native from 'bluebird-hooks/native';
import { typeOf } from './expect.js';

export interface Doc {
  text: string;
}
export class Editor {
  static before = hooks.before;
  title = '';
  static open(path: string) {
    return path;
  }
  static close(all: boolean) {
    return all;
  }
  close(reason: string) {
    return reason;
  }
  async save(doc: Doc) {
    return doc.text.length;
  }
  read(path: string, done: (error: Error | null, text: string) => void) {
    done(null, path);
  }
}
class CodeEditor extends Editor {
  language = '';
}

// A hook that stands alone
export const trim: BeforeHook<Editor, 'save'> = function (doc, data) {
  typeOf(this).is<Editor>();
  typeOf(doc).is<Doc>();
  typeOf(data).is<HookData>();
};
export const count: AfterHook<Editor, 'save'> = (length) => typeOf(length).is<number>();
export const twice: AroundHook<Editor, 'save'> = async (next, doc) => 2 * (await next(doc));
export const report: ErrorHook<Editor, 'save'> = (error) => typeOf(error).is<unknown>();
export const copies = { trim, count, twice, report };
addHook(Editor, 'before', 'save', trim);
addHook(CodeEditor, 'after', 'save', { name: 'count', replace: true }, count);
addHook(new Editor(), 'around', 'save', twice);
addHook(Editor, 'onError', 'save', report);
Editor.before('save', [trim, trim satisfies native.BeforeHook<Editor, 'save'>]);
export class Decorated extends Editor {
  @before(trim)
  override async save(doc: Doc) {
    return super.save(doc);
  }
}
// @ts-expect-error: it is a hook for another method
addHook(Editor, 'before', 'close', trim);
// @ts-expect-error: the result is a number
export const wrongResult: AroundHook<Editor, 'save'> = () => 'saved';
// @ts-expect-error: there is no such method
export type Misspelt = BeforeHook<Editor, 'svae'>;
// @ts-expect-error: there is no such option
export type UnknownOption = BeforeHook<Editor, 'save', { contxt: true }>;

export const onStatic: BeforeHook<typeof Editor, 'open'> = function (path) {
  typeOf(this).is<typeof Editor>();
  typeOf(path).is<string>();
};
export const onBoth: BeforeHook<Editor, 'save' | 'close'> = (first) =>
  typeOf(first).is<Doc | string>();
export const onAll: AfterHook<Editor, RegExp> = (result) => typeOf(result).is<unknown>();
addHook(Editor, 'before', 'open', onStatic);
addHook(Editor, 'before', ['save', 'close'], { onProto: true }, onBoth);
addHook(Editor, 'after', /^s/, { onProto: true }, onAll);

const whole = { context: true, stage: 1 } as const;
export const blame: ErrorHook<Editor, 'save', typeof whole> = (call) => {
  typeOf(call.args).is<[doc: Doc]>();
  typeOf(call.failedIn).is<FailureOrigin | undefined>();
};
export const cap: AfterHook<Editor, 'save', { context: true }> = (call) => (call.result = 1);
export const listed: BeforeHook<Editor, 'save', { argArray: true }> = (args) =>
  typeOf(args).is<[doc: Doc]>();
export const onRead: AfterHook<Editor, 'read', { style: 'callback' }> = (text) =>
  typeOf(text).is<string>();
export const moreCopies = { blame, cap, listed, onRead };
addHook(Editor, 'onError', 'save', whole, blame);
// @ts-expect-error: it needs its option
addHook(Editor, 'after', 'save', cap);

// Options that are not `as const` do not tell what the hook receives
const context = { context: true };
const argMap = { argMap: true };
const argArray = { argArray: true };
// @ts-expect-error: it would get the call
addHook(Editor, 'before', 'save', context, (doc) => doc.text.trim());
// @ts-expect-error: it would get a map
Editor.before('save', argMap, (doc) => doc.text.trim());
// @ts-expect-error: it would get an array
Editor.before('save', { ...argArray, fn: (doc) => doc.text.trim() });
// @ts-expect-error: it would get the call
addHook(Editor, 'before', 'save', context, trim);
// @ts-expect-error: it would get the call
addHook(Editor, 'after', 'save', context, (length) => length.toFixed());
// @ts-expect-error: it would get the call
addHook(Editor, 'around', 'save', context, (next, doc) => next(doc));
// @ts-expect-error: the undo would get the call
addHook(Editor, 'before', 'save', { ...context, undo: (_, data) => data.id }, () => {});
// A hook that does not depend on them is right whatever they are.
addHook(Editor, 'before', 'save', context, () => {});
addHook(Editor, 'before', 'save', context, (call: unknown) => call);
addHook(Editor, 'around', 'save', context, (next) => next());
addHook(Editor, 'after', 'save', argMap, (length) => typeOf(length).is<number>());
const plain = { once: true, context: false as const };
addHook(Editor, 'before', 'save', plain, (doc) => typeOf(doc).is<Doc>());

// An object that is written in the call
addHook({ add(n: number) {} }, 'before', 'add', (n) => typeOf(n).is<number>());
addHook({ add(n: number) {} }, 'before', 'add', (n: number) => n);
addHook({ add(n: number) {} }, 'before', 'add', (n, data: { seen?: number }) => (data.seen = n));
addHook({ add(n: number) {} }, 'after', 'add', { fn: (result) => typeOf(result).is<void>() });
addHook({ add(n: number) {} }, 'before', 'add', { argArray: true }, (args) =>
  typeOf(args).is<[n: number]>(),
);
addHook({ add(n: number) {} }, 'around', 'add', (next: () => Promise<void>) => next());
addHook({ total: 0, add(n: number) {} }, 'around', 'add', () => undefined);
addHook({ total: 0, add(n: number) {} }, 'around', 'add', function (next) {
  return next(this.total);
});
// @ts-expect-error: it returns nothing
addHook({ add(n: number) {} }, 'around', 'add', () => 'one');
// @ts-expect-error: there is no such method
addHook({ add(n: number) {} }, 'before', 'sum', () => {});
// @ts-expect-error: it takes a number
addHook({ add(n: number) {} }, 'before', 'add', (n: string) => n);
// @ts-expect-error: it is no method
addHook({ total: 0, add(n: number) {} }, 'before', 'total', () => {});
// @ts-expect-error: it may be no method
addHook({ value: 0 as unknown, add(n: number) {} }, 'before', 'value', () => {});
export function onUnknown<Given extends object>(given: Given, plain: object) {
  // @ts-expect-error: it may have no such method
  addHook(given, 'before', 'add', () => {});
  // @ts-expect-error: it may have no such method
  addHook(plain, 'before', 'add', () => {});
  // @ts-expect-error: it has no such method
  addHook({}, 'before', 'add', () => {});
}

// A class that is a type parameter
export function onMaker<Class extends new () => Editor>(Class: Class) {
  addHook(Class, 'before', 'save', function (doc) {
    typeOf(this).is<Editor>();
    typeOf(doc).is<Doc>();
  });
  addHook(Class, 'before', 'save', trim);
  addHook(Class, 'after', 'save', { context: true }, (call) => typeOf(call.result).is<number>());
  addHook(Class, 'around', 'save', { fn: async (next) => 1 + (await next()) });
  addHook(Class, 'before', 'save', (doc, data: { text?: string }) => (data.text = doc.text));
  init(Class).before('save', (doc) => typeOf(doc).is<Doc>());
  restore(Class, 'save');
  // @ts-expect-error: there is no such method
  addHook(Class, 'before', 'svae', () => {});
  // @ts-expect-error: it takes a document
  addHook(Class, 'before', 'save', (doc: string) => doc);
}
export function onMixins<Class extends (abstract new () => Editor) & Mixins>(Class: Class): Class {
  return Class.after('save', (length) => typeOf(length).is<number>()).unhook('save', trim);
}
export function onSubclass<Class extends typeof Editor>(Class: Class) {
  Class.before('save', (doc) => typeOf(doc).is<Doc>());
  Class.before('close', function (all) {
    typeOf(all).is<boolean>();
    return this satisfies Class;
  });
  Class.before('close', { onProto: true }, (reason) => typeOf(reason).is<string>());
  // @ts-expect-error: the static method wins
  Class.before('close', (reason: string) => reason);
}
export function onSignature(Class: new () => Editor) {
  addHook(Class, 'before', 'save', (doc) => typeOf(doc).is<Doc>());
}

// A result that is a type parameter
export declare class Repo<Row> {
  cache: Map<number, Row>;
  find(id: number): Promise<Row>;
  peek(id: number): Row;
}
export function cacheRows<Row>(repo: Repo<Row>, fallback: Row) {
  addHook(repo, 'around', 'find', async (next, id) => repo.cache.get(id) ?? next());
  addHook(repo, 'around', 'find', (next, id) => repo.cache.get(id) ?? next());
  addHook(repo, 'around', 'find', (next) => next().catch(() => fallback));
  addHook(repo, 'around', 'find', () => Promise.resolve(fallback));
  addHook(repo, 'around', 'peek', async (next, id) => repo.cache.get(id) ?? next());
  addHook(repo, 'around', 'peek', (next, id) => repo.cache.get(id) ?? next());
  addHook(repo, 'around', 'peek', { style: 'value' }, (next, id) => repo.cache.get(id) ?? next());
  addHook(repo, 'after', 'find', (row) => repo.cache.set(1, row));
  const cached: AroundHook<Repo<Row>, 'find'> = async (next, id) => repo.cache.get(id) ?? next();
  addHook(repo, 'around', 'find', cached);
  // @ts-expect-error: the row may be missing
  addHook(repo, 'around', 'find', (next, id) => repo.cache.get(id));
  // @ts-expect-error: it is no row
  addHook(repo, 'around', 'find', async (next, id) => id);
}
export class CachedRepo<Row extends { id: number }> extends Repo<Row> {
  constructor() {
    super();
    addHook(this, 'around', 'find', async (next, id) => this.cache.get(id) ?? next());
  }
}

// Several methods with the same parameters
declare class Shelf {
  add(doc: Doc, force: boolean): void;
  drop(old: Doc, force: boolean): void;
  label(text: string, force: boolean): void;
  save(doc: Doc): number;
}
addHook(Shelf, 'before', ['add', 'drop'], (doc) => typeOf(doc).is<Doc>());
addHook(Shelf, 'around', ['add', 'drop'], (next, doc) => next(doc, true));
addHook(Shelf, 'before', ['add', 'label'], (first) => typeOf(first).is<Doc | string>());
for (const Class of [Editor, Shelf]) addHook(Class, 'before', 'save', (doc) => doc.text);

const set: HookSet = createHookSet();
const removeFromSet: Remover = set.addHook(
  { can: (role: string) => !role },
  'after',
  'can',
  (may) => may.valueOf(),
);
removeFromSet();
// @ts-expect-error: there is no such method
set.addHook({ can: (role: string) => !role }, 'after', 'cna', () => {});
set.clear();
