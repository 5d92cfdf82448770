// Options that may be `undefined`, or whose types are generic, are passed on. The compilers also get this
// file with `exactOptionalPropertyTypes`.
import hooks, { addHook, callWith, createHookSet, hookify } from 'bluebird-hooks';
import type { BeforeHook, CallOptions, HookEntry, HookOptions } from 'bluebird-hooks';
import { CrispHooks } from 'bluebird-hooks/crisphooks';
import { explain } from 'bluebird-hooks/debug';
import { before } from 'bluebird-hooks/decorators';

declare const given: {
  signal?: AbortSignal;
  timeout?: number;
  skip?: string;
  undo?: () => void;
  format?: 'text';
  eventEmitter?: boolean;
};
const { signal, timeout, skip, undo, format, eventEmitter } = given;

class Model {
  static before = hooks.before;
  @before({ signal, timeout }, (id) => id.toFixed())
  async save(id: number) {
    return id;
  }
}

Model.before('save', { signal, timeout, undo }, (id) => id.toFixed());
Model.before('save', { signal, timeout, fn: (id) => id.toFixed() });
addHook(Model, 'after', 'save', { signal, context: true }, (call) => call.result.toFixed());
createHookSet().addHook(Model, 'before', 'save', { signal }, (id) => id.toFixed());
void callWith(new Model(), 'save', { signal, skip }, 1);
explain(
  hookify(() => {}, { 1: { fn() {}, timeout } }),
  { format },
);
new CrispHooks({ eventEmitter });

const shared = { signal, context: true } as const;
const audit: BeforeHook<Model, 'save', typeof shared> = (call) => call.args[0].toFixed();
Model.before('save', shared, audit);

export function limit<Delay extends number>(timeout: Delay): void {
  Model.before('save', { timeout }, (id) => id.toFixed());
}

export const named: [HookOptions, CallOptions] = [{ signal, timeout, undo }, { signal }];
addHook(Model, 'around', 'save', { undo: undefined }, (next) => next());

export const logged: typeof callWith = (target, method, options, ...args) => {
  const passed: CallOptions | undefined = options;
  return callWith(target, method, passed, ...args);
};

// An entry of `$$hooks` never holds an explicit `undefined`.
declare const entry: HookEntry;
export const exact: { signal?: AbortSignal } = entry;
