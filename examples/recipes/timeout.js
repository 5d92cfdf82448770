// Gives up on a slow hook, and stops its work.
import { setTimeout as delay } from 'node:timers/promises';
import { init } from 'bluebird-hooks';

const doc = init({ save() {} });
doc.before('save', { name: 'scan', timeout: 20, abortable: true }, (data, signal) =>
  delay(60_000, undefined, { signal }),
);
await doc.save().catch((error) => console.log(error.message));

// Prints:
// The hook "scan" of Object#save timed out after 20 ms.
