// Hooks a predicate through a set, and leaves it as it was.
import { createHookSet } from 'bluebird-hooks';

const acl = { can: (role) => role === 'admin' };
const set = createHookSet();
set.addHook(acl, 'before', 'can', { sync: true }, (role) => console.log(role));
acl.can('guest');
set.clear();
console.log('$$hooks' in acl.can);

// Prints:
// guest
// false
