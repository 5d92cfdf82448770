// Run with `npm run example:decorators`. The hooks' parameters and `this` are inferred.
import { after, before, onError } from 'bluebird-hooks/decorators';

class Account {
  balance = 100;

  @before((amount) => {
    if (amount <= 0) throw new RangeError('the amount must be positive');
  })
  @before(function (amount) {
    if (amount > this.balance) throw new RangeError('the balance is too low');
  })
  @after((balance) => console.log(`balance: ${balance}`))
  @onError((error) => console.log(`refused: ${error}`))
  async withdraw(amount: number) {
    return (this.balance -= amount);
  }
}

const account = new Account();
for (const amount of [30, -5, 500]) await Promise.allSettled([account.withdraw(amount)]);
