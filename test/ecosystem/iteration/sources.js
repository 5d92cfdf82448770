// Real sources of values, each with the same controls. `open` is the method's body. `emit`, `end` and
// `fail` feed it, `cleanUp` is awaited by those that take time to close, and `left` is what it holds.
import { EventEmitter, on, once } from 'node:events';
import { Readable } from 'node:stream';
import { EventIterator } from 'event-iterator';
import { PubSub } from 'graphql-subscriptions';
import { pushable } from 'it-pushable';
import { pEventIterator } from 'p-event';

/** For a source that listens to an emitter. */
const listening = (subscribe) => () => {
  const emitter = new EventEmitter();
  return {
    open: () => subscribe(emitter),
    emit: (value) => emitter.emit('row', value),
    end: () => emitter.emit('end'),
    fail: (error) => emitter.listenerCount('error') && emitter.emit('error', error),
    left: () => emitter.listenerCount('row'),
  };
};

const generating = (catches) => (cleanUp) => {
  const [emitter, inbox] = [new EventEmitter(), []];
  const post = (letter) => (inbox.push(letter), emitter.emit('letter'));
  let running = 0;
  return {
    async *open() {
      running++;
      try {
        for (;;) {
          if (!inbox.length) await once(emitter, 'letter');
          const { value, error } = inbox.shift();
          if (error) throw error;
          if (!value) return 'all';
          try {
            yield value;
          } catch (thrown) {
            if (!catches) throw thrown;
            yield `caught ${thrown.message}`;
          }
        }
      } finally {
        await cleanUp();
        running--;
      }
    },
    emit: (value) => post({ value }),
    end: () => post({}),
    fail: (error) => post({ error }),
    left: () => running,
  };
};

function nodeStream(cleanUp) {
  let stream;
  const destroy = (error, done) => cleanUp().then(() => done(error));
  return {
    open: () => (stream = new Readable({ objectMode: true, read() {}, destroy })),
    emit: (value) => stream._readableState.ended || stream.push(value),
    end: () => stream.push(null),
    fail: (error) => stream.destroy(error),
    left: () => Number(!!stream && !stream.closed),
  };
}

function webStream(cleanUp) {
  let controller;
  const close = (action) => {
    if (controller) action(controller);
    controller = undefined;
  };
  return {
    open: () =>
      new ReadableStream({
        start: (given) => void (controller = given),
        cancel: () => ((controller = undefined), cleanUp()),
      }),
    emit: (value) => controller?.enqueue(value),
    end: () => close(() => controller.close()),
    fail: (error) => close(() => controller.error(error)),
    left: () => Number(!!controller),
  };
}

function graphqlSubscription() {
  const eventEmitter = new EventEmitter();
  const pubsub = new PubSub({ eventEmitter });
  return {
    open: () => pubsub.asyncIterableIterator('row'),
    emit: (value) => pubsub.publish('row', value),
    // It knows neither.
    end() {},
    fail() {},
    left: () => eventEmitter.listenerCount('row'),
  };
}

function itPushable() {
  let queue;
  let isOpen = false;
  return {
    open() {
      isOpen = true;
      return (queue = pushable({ objectMode: true, onEnd: () => (isOpen = false) }));
    },
    emit: (value) => queue.push(value),
    end: () => queue.end(),
    fail: (error) => queue.end(error),
    left: () => Number(isOpen),
  };
}

/** Those that take their steps one at a time, and are done for good, as a generator is. */
export const orderly = {
  'a generator': generating(false),
  'a generator that catches': generating(true),
  'a Node stream': nodeStream,
  'a web stream': webStream,
};

export const subscriptions = {
  'events.on': listening((emitter) => on(emitter, 'row', { close: ['end'] })),
  'event-iterator': listening(
    (emitter) =>
      new EventIterator(({ push, stop, fail }) => {
        emitter.on('row', push).on('end', stop).on('error', fail);
        return () => emitter.removeAllListeners();
      }),
  ),
  'p-event': listening((emitter) => pEventIterator(emitter, 'row', { resolutionEvents: ['end'] })),
  'graphql-subscriptions': graphqlSubscription,
  'it-pushable': itPushable,
};
