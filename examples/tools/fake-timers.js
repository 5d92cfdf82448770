// Bluebird has loaded under fake timers. Before it has queued anything, give it a scheduler that
// Jest and Vitest do not fake, as they may `queueMicrotask`. With this one, a loop of Bluebird
// promises lets no timer fire.
import sinon from 'sinon';

const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'setImmediate'] });
const { default: Bluebird } = await import('bluebird');
const { init } = await import('bluebird-hooks');
Bluebird.setScheduler((drain) => Promise.resolve().then(drain));

const doc = init({ save() {} }).before(
  'save',
  { name: 'scan', timeout: 5000 },
  () => new Promise(() => {}),
);
const outcome = doc.save().catch((error) => error.message);
clock.tick(5000);
console.log(await outcome);

// Prints:
// The hook "scan" of Object#save timed out after 5000 ms.
