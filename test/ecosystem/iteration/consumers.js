// Ways to read an iterator, each with the same controls: `next` goes on, and `return` and `throw` are
// its two ways to leave. None of them waits.
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

const mine = () => new Error('mine');

/** Notes how a promise settles. */
function watch(seen, name, promise) {
  seen[name] = 'pending';
  promise.then(
    (value) => (seen[name] = { value }),
    (error) => (seen[name] = { error: error.message }),
  );
}

/** It breaks or throws in its body. While it waits for a step, someone else has to end it. */
function forAwait(iterator, seen) {
  let resume;
  async function loop() {
    for await (const value of { [Symbol.asyncIterator]: () => iterator }) {
      seen.values.push(value);
      const verb = await new Promise((resolve) => (resume = resolve));
      if (verb === 'return') break;
      if (verb === 'throw') throw mine();
    }
  }
  watch(seen, 'loop', loop());
  return (verb) => {
    if (resume) resume(verb);
    else if (verb !== 'next' && !seen.return) {
      watch(seen, 'return', (async () => (await iterator.return()).done)());
    }
    resume = undefined;
  };
}

/** `throw` is a client that disconnects. */
function inPipeline(iterator, seen) {
  const callbacks = [];
  const readable = Readable.from({ [Symbol.asyncIterator]: () => iterator });
  const response = new Writable({
    objectMode: true,
    highWaterMark: 1,
    write: (value, encoding, done) => (seen.values.push(value), callbacks.push(done)),
  });
  watch(seen, 'pipeline', pipeline(readable, response));
  readable.on('close', () => (seen.isClosed = true));
  const actions = {
    next: () => callbacks.shift()?.(),
    return: () => readable.destroy(),
    throw: () => response.destroy(),
  };
  return (verb) => actions[verb]();
}

/** Where the iterator lacks `throw`, it does what `yield*` does, with its own error. */
function byHand(iterator, seen) {
  async function stepOf(verb) {
    if (verb === 'throw' && !iterator.throw) throw (await iterator.return(), mine());
    const step = await iterator[verb](verb === 'throw' ? mine() : verb);
    return step && [step.value, !!step.done];
  }
  let count = 0;
  const ask = (verb) => watch(seen, `${count++} ${verb}`, stepOf(verb));
  ask('next');
  return ask;
}

/** Each has asked for its first step when it returns. */
export const consumers = {
  'for await': forAwait,
  'Readable.from in a pipeline': inPipeline,
  'steps that do not wait for each other': byHand,
};
