// Virtual time. Timers fire one at a time, and all that waits for nothing else runs in between.

/** Shorter delays, such as Bluebird's, are left to the real clock. */
const SECOND = 1000;

const turn = () => new Promise((resolve) => setImmediate(resolve));

/** A little more, by the name of the work. What ends at the same time would be a race of microtasks. */
export const delayOf = (name, seconds) =>
  seconds * SECOND +
  [...name].reduce((hash, letter) => (hash * 131 + letter.charCodeAt()) % 99_991, 7) / 1000;

export const sleep = (name, seconds) =>
  new Promise((resolve) => setTimeout(resolve, delayOf(name, seconds)));

/** Runs `start`, and then all its timers. `onTime` is told whenever one fires. */
export async function runOnClock(start, onTime) {
  const { setTimeout, clearTimeout } = globalThis;
  let timers = [];
  let now = 0;
  globalThis.setTimeout = (fire, delay, ...args) => {
    if (!(delay >= SECOND)) return setTimeout(fire, delay, ...args);
    timers.push({ fire, time: now + delay });
    return timers.at(-1);
  };
  globalThis.clearTimeout = (timer) => {
    if (timer?.fire) timers = timers.filter((other) => other !== timer);
    else clearTimeout(timer);
  };

  try {
    start();
    for (;;) {
      // Each Bluebird promise on the way may take a turn.
      for (let count = 0; count < 12; count++) await turn();
      const timer = timers.sort((a, b) => a.time - b.time).shift();
      if (!timer) return;
      now = timer.time;
      onTime(now);
      timer.fire();
    }
  } finally {
    Object.assign(globalThis, { setTimeout, clearTimeout });
  }
}
