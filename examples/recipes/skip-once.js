// An after hook saves again, without looping and without a second mail.
import { callWith, init } from 'bluebird-hooks';

const user = init({ save: () => console.log('saved') });
user.after('save', { name: 'mail' }, () => console.log('mailed'));
user.after('save', { name: 'number', context: true }, ({ self }) => {
  self.number = 7;
  return callWith(self, 'save', { skip: ['mail', 'number'] });
});
await user.save();

// Prints:
// saved
// mailed
// saved
