// Tests targets that have private members, which the compiler treats specially when it infers types.
import hooks, { addHook, callWith, restore } from 'bluebird-hooks';
import type { HookData } from 'bluebird-hooks';
import { typeOf } from './expect.js';

class Account {
  static before = hooks.before;
  static #count = 0;
  before = hooks.before;
  unhook = hooks.unhook;
  #balance = 0;
  protected currency = 'EUR';

  constructor() {
    this.before('deposit', function (amount, data) {
      typeOf(amount).is<number>();
      typeOf(data).is<HookData>();
      return this.#balance;
    });
    this.unhook('deposit', 'audit');
    addHook(this, 'after', 'deposit', { context: true }, (call) => call.result.toFixed());
    typeOf(callWith(this, 'deposit', {}, 1)).is<number>();
    restore(this, 'deposit');
    // @ts-expect-error a misspelt name
    this.before('depsoit', () => {});
    // @ts-expect-error a wrong hook
    this.before('deposit', (amount: string) => amount);
  }

  static open() {
    return ++Account.#count;
  }
  private static close() {}
  deposit(amount: number) {
    return (this.#balance += amount);
  }
  private audit() {}
}

export function plugin<Class extends typeof Account>(Class: Class) {
  Class.before('deposit', (amount) => typeOf(amount).is<number>());
  addHook(Class, 'after', 'open', (count) => typeOf(count).is<number>());
}

const account = new Account();
typeOf(callWith(account, 'deposit', { core: (amount) => amount }, 1)).is<number>();
typeOf(callWith(Account, 'open', {})).is<number>();

// A private method stays out of reach.
// @ts-expect-error a private method
callWith(account, 'audit', {});
// @ts-expect-error a private method
account.before('audit', () => {});
// @ts-expect-error a private method
addHook(account, 'before', 'audit', () => {});
// @ts-expect-error a private method
account.unhook('audit', 'log');
// @ts-expect-error a private method
restore(account, 'audit');
// @ts-expect-error a private static method
Account.before('close', () => {});

// A hook on a union still gets the results of both methods.
declare const either: Account | { deposit(amount: number): string };
addHook(either, 'after', 'deposit', (result) => typeOf(result).is<number | string>());
