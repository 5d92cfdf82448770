// Bluebird calls its handlers in a later turn of the event loop. That is slow, and under fake timers
// it may never come, so we hand on a fulfilled promise's value at once. But a loop such as
// `while (!(await job.isDone()));` counts on those turns for its timers, so one is taken now and then.

/** How many values are handed on at once between two turns. */
const MAX_SHORTCUTS = 1000;

interface Fulfilled extends PromiseLike<unknown> {
  value(): unknown;
}

let shortcuts = 0;
const waiting: (() => void)[] = [];
let channel: MessageChannel | undefined;

function onTurn(): void {
  shortcuts = 0;
  channel?.port1.close();
  channel = undefined;
  for (const resume of waiting.splice(0)) resume();
}

/** Fake timers can hold back Bluebird's turn, but not a message. */
function requestTurn(): void {
  if (channel || typeof MessageChannel !== 'function') return;
  channel = new MessageChannel();
  channel.port1.onmessage = onTurn;
  channel.port2.postMessage(undefined);
}

/** Calls `resolve` with the value of a fulfilled Bluebird promise: at once, unless a turn is due. */
export function hurry(promise: Fulfilled, resolve: (value: unknown) => void): void {
  shortcuts++;
  if (shortcuts === 1) void promise.then(onTurn);
  if (shortcuts <= MAX_SHORTCUTS) return resolve(promise.value());
  waiting.push(() => resolve(promise.value()));
  requestTurn();
}
