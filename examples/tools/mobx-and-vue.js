// A Vue proxy and its raw object are one owner, and hooks get the proxy as `this`. A MobX action
// needs `params` or `context`. `sync` keeps each change in the caller's turn.
import { addHook } from 'bluebird-hooks';
import { makeAutoObservable } from 'mobx';
import { reactive, watchSyncEffect } from 'vue';

class Counter {
  count = 0;
  add(by) {
    this.count += by;
  }
}
const state = reactive(new Counter());
watchSyncEffect(() => console.log('count', state.count));
addHook(state, 'after', 'add', { sync: true, context: true }, ({ self }) => (self.count *= 10));
state.add(1);

const store = makeAutoObservable(new Counter());
addHook(store, 'before', 'add', { sync: true, params: ['by'] }, (by) => console.log('adding', by));
store.add(2);

// Prints:
// count 0
// count 1
// count 10
// adding 2
