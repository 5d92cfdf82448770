// The style `'callback'`. A call whose last argument is no function is an ordinary one.
import { isThenable, NativePromise } from '../primitives/promises.js';
import { ignore, isFunction, type Fn } from '../primitives/values.js';
import { disableGuard, recordIfBuilder } from '../run/builders/guarding.js';
import { CallLocal } from '../run/state/call-local.js';
import type { Frame, Task } from '../run/state/frame.js';
import { box, unbox } from '../thenables/box.js';
import { isPromise } from '../thenables/kinds.js';
import { outcomeWithoutStarting } from '../thenables/lazy.js';
import { whenDone } from '../thenables/to-native.js';
import { promiseStyle } from './promise.js';
import { Replies, type Reply } from './replies.js';
import type { StyleImplementation } from './style.js';

/** What passes between the caller and the method in one call. */
interface CallbackCall {
  readonly callback: Fn;
  /** What the method has returned. */
  returned: unknown;
  readonly replies: Replies;
  /** The further replies, which must not overtake the first. Undefined once the caller has that. */
  laterReplies: Reply[] | undefined;
}

const callbackCalls = new CallLocal<CallbackCall>('callback');

const send = ({ callback }: CallbackCall, { receiver, args }: Reply): unknown =>
  Reflect.apply(callback, receiver, args);

function resultIn({ args: [error, result] }: Reply): unknown {
  if (error) throw error;
  return box(result);
}

/** Runs the method until it calls back. If it does so at once, that makes no promise. */
function runMethod({ call, scope, args }: Frame, state: CallbackCall): unknown {
  let first: Reply | undefined;
  let onReply: (reply: Reply) => void = ignore;

  function callback(this: unknown, ...values: unknown[]): unknown {
    const reply = { receiver: this, args: values };
    if (!first) {
      first = reply;
      // After a timeout the call has moved on.
      if (!scope.failed) state.replies.add(reply);
      onReply(reply);
    } else if (state.laterReplies) {
      state.laterReplies.push(reply);
    } else {
      return send(state, reply);
    }
  }

  const returned = Reflect.apply(call.plan.core, call.receiver, [...args, callback]);
  state.returned = returned;
  recordIfBuilder(returned, call);
  // A rejection is how an async method throws. It must be handled even after a reply.
  const promise =
    isThenable(returned) && isPromise(returned) ? outcomeWithoutStarting(returned) : undefined;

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
function sendUncaught(state: CallbackCall, reply: Reply): void {
  try {
    send(state, reply);
  } catch (error) {
    queueMicrotask(() => {
      throw error;
    });
  }
}

/** Gives the callback the call's outcome, and then the replies that have waited for that. */
function deliver(state: CallbackCall, outcome: Reply, sendOne = sendUncaught): void {
  try {
    sendOne(state, outcome);
  } finally {
    for (const reply of state.laterReplies!) sendUncaught(state, reply);
    state.laterReplies = undefined;
  }
}

function callWithCallback(task: Task, frame: Frame, callback: Fn): unknown {
  const replies = new Replies();
  const state: CallbackCall = { callback, returned: undefined, replies, laterReplies: [] };
  callbackCalls.set(frame.call, state);
  disableGuard(frame.call);
  const onResult = (result: unknown): Reply => replies.forSuccess(unbox(result));
  const onError = (error: unknown): Reply => replies.forFailure(error, frame.call.plan.label);

  const outcome = whenDone(() => task(frame), onResult, onError);
  if (!isThenable(outcome) && replies.latest) {
    // The method has called back at once, and no hook has waited.
    deliver(state, outcome, send);
  } else {
    void NativePromise.resolve(outcome).then((reply) => deliver(state, reply));
  }
  return state.returned;
}

export const callbackStyle: StyleImplementation = {
  ...promiseStyle,
  method(frame) {
    const state = callbackCalls.get(frame.call);
    return state ? runMethod(frame, state) : promiseStyle.method(frame);
  },
  wrapCall(task, plan) {
    const callWithout = promiseStyle.wrapCall(task, plan);
    return (frame) =>
      isFunction(frame.args.at(-1))
        ? callWithCallback(task, frame, frame.args.pop() as Fn)
        : callWithout(frame);
  },
};
