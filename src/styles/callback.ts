// The style `'callback'`. A call whose last argument is no function is an ordinary one.
import { isThenable, NativePromise } from '../primitives/promises.js';
import { ignore, isFunction, type Fn } from '../primitives/values.js';
import { noteReturned, spareGuard } from '../run/builders/guarding.js';
import { Slot } from '../run/state/call-local.js';
import type { Frame, Task } from '../run/state/frame.js';
import { box, unbox } from '../thenables/box.js';
import { isPromise } from '../thenables/kinds.js';
import { watchPromise } from '../thenables/lazy.js';
import { whenDone } from '../thenables/to-native.js';
import { promiseStyle } from './promise.js';
import { Replies, type Reply } from './replies.js';
import type { Style } from './style.js';

/** What passes between the caller and the method in one call. */
interface Exchange {
  readonly callback: Fn;
  /** What the method has returned. */
  returned: unknown;
  readonly replies: Replies;
  /** The further replies, which must not overtake the first. Undefined once the caller has that. */
  repeats: Reply[] | undefined;
}

const exchanges = new Slot<Exchange>('exchange');

const send = ({ callback }: Exchange, { receiver, args }: Reply): unknown =>
  Reflect.apply(callback, receiver, args);

function resultIn({ args: [error, result] }: Reply): unknown {
  if (error) throw error;
  return box(result);
}

/** Runs the method until it calls back. If it does so at once, that makes no promise. */
function runMethod({ call, scope, args }: Frame, exchange: Exchange): unknown {
  let first: Reply | undefined;
  let onReply: (reply: Reply) => void = ignore;

  function callback(this: unknown, ...values: unknown[]): unknown {
    const reply = { receiver: this, args: values };
    if (!first) {
      first = reply;
      // After a timeout the call has moved on.
      if (!scope.failed) exchange.replies.add(reply);
      onReply(reply);
    } else if (exchange.repeats) {
      exchange.repeats.push(reply);
    } else {
      return send(exchange, reply);
    }
  }

  const returned = Reflect.apply(call.plan.core, call.receiver, [...args, callback]);
  exchange.returned = returned;
  noteReturned(returned, call);
  // A rejection is how an async method throws. It must be handled even after a reply.
  const promise = isThenable(returned) && isPromise(returned) ? watchPromise(returned) : undefined;

  if (first) {
    promise?.catch(ignore);
    return resultIn(first);
  }
  return new NativePromise((resolve, reject) => {
    onReply = (reply) => void whenDone(() => resultIn(reply), resolve, reject);
    promise?.catch(reject);
  });
}

/** Gives the callback a reply from a promise's handler, where a throw would become a rejection. */
function sendUncaught(exchange: Exchange, reply: Reply): void {
  try {
    send(exchange, reply);
  } catch (error) {
    queueMicrotask(() => {
      throw error;
    });
  }
}

/** Gives the callback the call's outcome, and then the replies that have waited for that. */
function deliver(exchange: Exchange, outcome: Reply, sendOne = sendUncaught): void {
  try {
    sendOne(exchange, outcome);
  } finally {
    for (const reply of exchange.repeats!) sendUncaught(exchange, reply);
    exchange.repeats = undefined;
  }
}

function callWithCallback(task: Task, frame: Frame, callback: Fn): unknown {
  const replies = new Replies();
  const exchange: Exchange = { callback, returned: undefined, replies, repeats: [] };
  exchanges.set(frame.call, exchange);
  spareGuard(frame.call);
  const onResult = (result: unknown): Reply => replies.ofSuccess(unbox(result));
  const onError = (error: unknown): Reply => replies.ofFailure(error, frame.call.plan.label);

  const outcome = whenDone(() => task(frame), onResult, onError);
  if (!isThenable(outcome) && replies.latest) {
    // The method has called back at once, and no hook has waited.
    deliver(exchange, outcome, send);
  } else {
    void NativePromise.resolve(outcome).then((reply) => deliver(exchange, reply));
  }
  return exchange.returned;
}

export const callbackStyle: Style = {
  ...promiseStyle,
  method(frame) {
    const exchange = exchanges.get(frame.call);
    return exchange ? runMethod(frame, exchange) : promiseStyle.method(frame);
  },
  show(task, plan) {
    const callWithout = promiseStyle.show(task, plan);
    return (frame) =>
      isFunction(frame.args.at(-1))
        ? callWithCallback(task, frame, frame.args.pop() as Fn)
        : callWithout(frame);
  },
};
