// What the scenarios of the style 'asyncIterator' are written with.
import { flush, gate } from './kit.js';

export const style = { style: 'asyncIterator' };
export const nothing = () => {};

export const yielded = (value) => ({ value, done: false });
export const ended = (value) => ({ value, done: true });

export async function valuesOf(iterable) {
  const values = [];
  for await (const value of iterable) values.push(value);
  return values;
}

export const hooked = ({ hooks }, rows) => hooks.init({ rows }).before('rows', style, nothing);

/** Its `rows` yields 1 and 2, each after `onRow`, and logs all that it does. */
export const tableOf = (kit, onRow = nothing) =>
  hooked(kit, async function* () {
    try {
      for (const row of [1, 2]) {
        kit.log.push(`read ${row}`);
        await onRow(row);
        yield row;
      }
      return 'all';
    } finally {
      await flush();
      kit.log.push('close');
    }
  });

/** An iterator that has no value, and whose `return` ends the steps that wait for one. */
export function subscription(log, onReturn = nothing) {
  const { promise, resolve } = gate();
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () => promise,
    async return(value) {
      resolve(ended());
      await flush();
      log.push('unsubscribed');
      onReturn();
      return ended(value);
    },
  };
}

export const locking = (log) => async (next) => {
  log.push('lock');
  try {
    return await next();
  } finally {
    await flush();
    log.push('unlock');
  }
};
