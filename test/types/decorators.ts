import { after, around, before, onError } from 'bluebird-hooks/decorators';
import { typeOf } from './expect.js';

const audit = (): void => {};
const audited = before(audit);

export class Account {
  balance = 0;

  @audited
  @before(function (amount, note) {
    typeOf(this).is<Account>();
    typeOf(amount).is<number>();
    typeOf(note).is<string | undefined>();
  })
  @before({ argArray: true }, (args) => typeOf(args[0]).is<number>())
  @around(async (next, amount) => (await next(amount * 2)) + 1)
  @after({ thread: 'audit', fn: (result) => typeOf(result).is<number>() })
  @onError((error) => typeOf(error).is<unknown>())
  async deposit(amount: number, note?: string) {
    return this.balance + amount + (note?.length ?? 0);
  }

  @before(function (id) {
    typeOf(this).is<typeof Account>();
    typeOf(id).is<string>();
  })
  static async open(id: string) {
    return id;
  }

  // @ts-expect-error a wrong parameter type
  @before((amount: string) => amount)
  // @ts-expect-error a wrong result
  @around(() => 'text')
  async withdraw(amount: number) {
    return amount;
  }

  // @ts-expect-error a field
  @before(audit)
  owner = '';
}
