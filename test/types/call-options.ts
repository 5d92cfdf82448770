// Tests the types of the call object, outer hooks, stages, patterns and `callWith`.
import type Bluebird from 'bluebird';
import hooks, { addHook, callWith, restore } from 'bluebird-hooks';
import type {
  CallOptions,
  FailureOrigin,
  HookCall,
  HookData,
  Hooked,
  HookState,
} from 'bluebird-hooks';
import { typeOf } from './expect.js';

class Model {
  static before = hooks.before;
  static after = hooks.after;
  static around = hooks.around;
  static onError = hooks.onError;
  static unhook = hooks.unhook;
  title = '';
  static findAll() {
    return [new Model()];
  }
  async save(version: number, note?: string) {
    return { version, note };
  }
  findTag(name: string) {
    return name;
  }
  count() {
    return 1;
  }
}
type Saved = { version: number; note: string | undefined };

// The call object
Model.before('save', { context: true }, (call) => {
  typeOf(call.self).is<Model>();
  typeOf(call.method).is<'save'>();
  typeOf(call.args).is<[version: number, note?: string | undefined]>();
  typeOf(call.result).is<Saved | undefined>();
  typeOf(call.error).is<unknown>();
  typeOf(call.failedIn).is<FailureOrigin | undefined>();
  typeOf(call.methodSucceeded).is<boolean>();
  typeOf(call.data).is<HookData>();
  typeOf(call.state).is<HookState>();
  typeOf(call.signal).is<AbortSignal>();
  call.args[0] = 2;
  // @ts-expect-error a wrong argument
  call.args[0] = 'two';
  // @ts-expect-error only an after hook assigns the result
  call.result = { version: 1, note: '' };
});
Model.after('save', { context: true }, (call) => {
  typeOf(call.result).is<Saved>();
  call.result = { ...call.result, note: 'seen' };
  // @ts-expect-error a wrong result
  call.result = 'saved';
});
Model.after(['findTag', 'count'], { context: true }, (call) => {
  typeOf(call.method).is<'findTag' | 'count'>();
  typeOf(call.result).is<string | number>();
  // @ts-expect-error a result that fits only one of the methods
  call.result = 1;
});
Model.around('save', { context: true, outer: true }, (next, call) => next(call.args[0] + 1));
Model.onError('findAll', { context: true }, (call) => typeOf(call.self).is<typeof Model>());
Model.before('save', { context: true, undo: (error, call) => typeOf(call.args[0]).is<number>() }, [
  (call) => typeOf(call.self).is<Model>(),
]);
const log = (call: HookCall) => [call.method, call.args];
const stamp = (call: HookCall<Model, Model['save'], 'after'>) => {
  call.result = { version: 0, note: call.self.title };
};
Model.before('save', { context: true }, log).after('count', { context: true }, log);
Model.after('save', { context: true }, stamp);
// @ts-expect-error a hook for another method
Model.after('count', { context: true }, stamp);
// @ts-expect-error the call object takes the place of the parameters
Model.before('save', { context: true }, (version: number) => version);
// @ts-expect-error context with argMap
Model.before('save', { context: true, argMap: true }, () => {});

// Outer hooks and stages
Model.around('save', { outer: true, stage: -1 }, (next, version) => next(version));
// @ts-expect-error an outer before hook
Model.before('save', { outer: true }, () => {});
// @ts-expect-error a stage is a number
Model.before('save', { stage: 'first' }, () => {});

// Patterns
Model.before(/^find/, { context: true }, (call) => {
  typeOf(call.self).is<Model | typeof Model>();
  typeOf(call.method).is<string>();
  typeOf(call.args).is<unknown[]>();
});
Model.after(/^find/, { onProto: true }, function (result) {
  typeOf(this).is<Model>();
  typeOf(result).is<unknown>();
});
addHook(new Model(), 'around', [/^find/, 'save'], { context: true }, (next, call) => {
  typeOf(call.self).is<Model>();
  return next();
});
Model.unhook([/^find/, 'save'], log);
restore(Model, /^find/);
// @ts-expect-error nothing is known of the parameters
Model.before(/^find/, (name: string) => name);

// Options for one call
const doc = new Model();
const { signal } = new AbortController();
typeOf(callWith(doc, 'save', { skip: ['mail', log], state: { by: 'ada' }, signal }, 1)).is<
  Promise<Saved>
>();
typeOf(callWith(Model, 'findAll', {})).is<Model[]>();
typeOf(callWith(doc as Hooked<Model, 'findTag'>, 'findTag', {}, 'a')).is<Bluebird<string>>();
// @ts-expect-error a misspelt name
callWith(doc, 'svae', {}, 1);
// @ts-expect-error a property that is no method
callWith(doc, 'title', {});
// @ts-expect-error a method of the instances, on the class
callWith(Model, 'count', {});
// @ts-expect-error a wrong argument
callWith(doc, 'save', {}, 'one');
// @ts-expect-error a missing argument
callWith(doc, 'save', {});
// @ts-expect-error a misspelt option
callWith(doc, 'count', { skpi: 'mail' });

// The option `core`
callWith(
  doc,
  'save',
  {
    async core(version, note) {
      typeOf(this).is<Model>();
      typeOf(version).is<number>();
      return { version, note };
    },
  },
  1,
);
typeOf(callWith(doc, 'count', { core: () => 2 })).is<number>();
callWith(doc as Hooked<Model, 'findTag'>, 'findTag', { core: (name) => name }, 'a');
const quiet: CallOptions = { skip: 'mail' };
const dryRun: CallOptions<Model['count']> = { core: () => 0 };
callWith(doc, 'count', quiet);
callWith(doc, 'count', dryRun);
class Draft extends Model {
  #saves = 0;
  saveAll<Doc extends Draft>(docs: Doc[]) {
    callWith(this, 'count', { core: () => this.#saves });
    return docs.map((each) =>
      callWith(each, 'count', {
        core() {
          return this.#saves;
        },
      }),
    );
  }
}
typeOf(new Draft().saveAll([new Draft()])).is<number[]>();
// @ts-expect-error a wrong result
callWith(doc, 'count', { core: () => 'two' });
// @ts-expect-error a wrong parameter
callWith(doc, 'findTag', { core: (name: number) => `${name}` }, 'a');
// @ts-expect-error the core of another method
callWith(doc, 'findTag', dryRun, 'a');
