import { onTestFinished } from 'vitest';

/** Takes an event of the process away from Vitest, for one test. */
export function takeOver(event, listener) {
  const listeners = process.listeners(event);
  process.removeAllListeners(event);
  process.on(event, listener);
  onTestFinished(() => {
    process.removeAllListeners(event);
    for (const earlier of listeners) process.on(event, earlier);
  });
}
