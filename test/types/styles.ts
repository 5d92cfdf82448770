import type Bluebird from 'bluebird';
import hooks, { addHook, callWith } from 'bluebird-hooks';
import type { HookData, Hooked, HookedMethod, HooksView, MethodStyle } from 'bluebird-hooks';
import { after, around } from 'bluebird-hooks/decorators';
import type { Hooked as NativeHooked } from 'bluebird-hooks/native';
import { typeOf } from './expect.js';

type Done<Value> = (error: Error | null, value: Value, size: number) => void;

class Store {
  static before = hooks.before;
  static after = hooks.after;
  static around = hooks.around;
  static onError = hooks.onError;
  where(column: string) {
    return this as Store;
  }
  async load() {
    return 1;
  }
  pick<Row>(row: Row) {
    return row;
  }
  read(path: string, done: Done<string>) {
    return { abort() {} };
  }
  stat(path: string, options?: { big: boolean }, done?: Done<number>) {}
  close(done: (error?: Error) => void) {}
  join(...args: [...paths: string[], done: Done<string>]) {}
  async *rows(limit: number): AsyncGenerator<string, number, boolean> {
    yield 'row';
    return limit;
  }
  async names() {
    return ['ada'];
  }
}

// Value
Store.after('load', { style: 'value' }, (result) => typeOf(result).is<Promise<number>>());
Store.after('load', { style: 'value', context: true }, (call) => {
  typeOf(call.result).is<Promise<number>>();
  call.result = Promise.resolve(2);
});
Store.around('where', { style: 'value' }, (next, column) => {
  typeOf(column).is<string>();
  typeOf(next()).is<Store>();
  return next('id');
});
// @ts-expect-error a value cannot wait
Store.around('where', { style: 'value' }, async (next) => next());
// @ts-expect-error nor time out
Store.before('where', { style: 'value', timeout: 5 }, () => {});
// @ts-expect-error an unknown style
Store.before('where', { style: 'sync' }, () => {});

// Promise
Store.around('where', { style: 'promise', sync: true }, (next) => {
  typeOf(next()).is<Promise<Store>>();
  return next();
});

// Callback
Store.before('read', { style: 'callback' }, (path, data) => {
  typeOf(path).is<string>();
  typeOf(data).is<HookData>();
});
Store.before('stat', { style: 'callback' }, (path, options, data) => {
  typeOf(options).is<{ big: boolean } | undefined>();
  typeOf(data).is<HookData>();
});
Store.before('join', { style: 'callback', argArray: true }, (args) => typeOf(args).is<string[]>());
Store.before('read', { style: 'callback', argMap: true, params: ['path', 'done'] }, (args) =>
  typeOf(args.path).is<string>(),
);
Store.after('read', { style: 'callback' }, (text) => typeOf(text).is<string>());
Store.after('stat', { style: 'callback' }, (size) => typeOf(size).is<number>());
Store.after('close', { style: 'callback' }, (nothing) => typeOf(nothing).is<undefined>());
Store.after(['read', 'stat'], { style: 'callback' }, (any) => typeOf(any).is<string | number>());
Store.after(/read/, { style: 'callback' }, (unknown) => typeOf(unknown).is<unknown>());
addHook(new Store(), 'after', 'read', { style: 'callback', context: true }, (call) => {
  typeOf(call.args).is<[path: string]>();
  call.result = call.result.trim();
  // @ts-expect-error a wrong result
  call.result = 1;
});
Store.around('read', { style: 'callback' }, async (next, path) => {
  typeOf(next()).is<Promise<string>>();
  // @ts-expect-error the callback is not the hook's to pass
  await next(path, () => {});
  return path ? next(path.trim()) : 'cached';
});
// @ts-expect-error a wrong result
Store.around('read', { style: 'callback' }, () => 1);

// Async iterator
Store.after('rows', { style: 'asyncIterator' }, (count) => typeOf(count).is<number>());
Store.after('names', { style: 'asyncIterator' }, (unknown) => typeOf(unknown).is<unknown>());
Store.around('rows', { style: 'asyncIterator', outer: true }, (next, limit) => {
  typeOf(next(limit)).is<Promise<number>>();
  return next();
});

// Decorators
export class Decorated {
  @after({ style: 'callback' }, (text) => typeOf(text).is<string>())
  read(path: string, done: Done<string>) {}

  @around({ style: 'asyncIterator' }, async (next) => (await next()).trim())
  async *rows() {
    yield 1;
    return 'all';
  }
}

// Hooked
declare const values: Hooked<Store, 'pick' | 'load', 'value'>;
typeOf(values.pick(1 as const)).is<1>();
typeOf(values.load()).is<Promise<number>>();
typeOf(values.load.$$hooks).is<HooksView>();

declare const callbacks: Hooked<Store, 'read' | 'stat', 'callback'>;
typeOf(callbacks.read('a', () => {})).is<{ abort(): void } | undefined>();
typeOf(callWith(callbacks, 'read', {}, 'a', () => {})).is<{ abort(): void } | undefined>();
typeOf(callbacks.stat('a', { big: true }, (error, size) => typeOf(size).is<number>())).is<
  void | undefined
>();
typeOf(callbacks.stat('a')).is<Bluebird<void>>();
typeOf((new Store() as NativeHooked<Store, 'stat', 'callback'>).stat('a')).is<Promise<void>>();
// @ts-expect-error this one needs its callback
callbacks.read('a');

declare const iterators: Hooked<Store, 'rows' | 'names', 'asyncIterator'>;
typeOf(iterators.rows(1)).is<AsyncGenerator<string, number, boolean>>();
typeOf(callWith(iterators, 'names', {})).is<AsyncGenerator<string, unknown, unknown>>();
declare const ids: HookedMethod<() => Generator<Promise<number>, void, unknown>, 'asyncIterator'>;
typeOf(ids()).is<AsyncGenerator<number, void, unknown>>();
declare const feed: Hooked<AsyncIterable<string>, typeof Symbol.asyncIterator, 'asyncIterator'>;
export async function listen() {
  for await (const event of feed) typeOf(event).is<string>();
}

export const styles: MethodStyle[] = ['promise', 'value', 'callback', 'asyncIterator'];
export const exported = { read: callbacks.read, rows: iterators.rows, stat: callbacks.stat };
export const calls = [callbacks.stat('a'), iterators.rows(1), iterators.names()] as const;
