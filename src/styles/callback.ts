// Implements the style `'callback'`. The wrapper takes the caller's callback, and passes its own
// callback to the method. The caller's callback runs after the after hooks. If the last argument is
// not a function, the call returns a promise as usual.
//
// A reply is the `this` and the arguments with which a callback is called.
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

/** The state of one call that has a callback. */
interface CallbackCall {
  readonly callback: Fn;
  /** The method's return value. */
  returned?: unknown;
  readonly replies: Replies;
  /**
   * If the method calls back more than once, the later replies wait here until the caller's
   * callback has received the call's outcome. The field is then set to undefined, and any further
   * reply is sent at once.
   */
  laterReplies: Reply[] | undefined;
}

const callbackCalls = new CallLocal<CallbackCall>('callback');

/** Calls the caller's callback with the reply. */
const send = ({ callback }: CallbackCall, { receiver, args }: Reply): unknown =>
  Reflect.apply(callback, receiver, args);

/**
 * Returns the result in an `(error, result)` reply, or throws the error. A thenable result is
 * boxed, so that the engine does not wait for it.
 */
function resultIn({ args: [error, result] }: Reply): unknown {
  if (error) throw error;
  return box(result);
}

/**
 * Calls the method, and returns the result that it passes to its callback. If the method has not
 * called back by the time it returns, this function returns a promise for that result.
 */
function runMethod({ call, scope, args }: Frame, state: CallbackCall): unknown {
  let firstReply: Reply | undefined;
  let onFirstReply: (reply: Reply) => void = ignore;

  function callback(this: unknown, ...values: unknown[]): unknown {
    const reply = { receiver: this, args: values };
    if (!firstReply) {
      firstReply = reply;
      // Do not record a reply that arrives too late, as after a timeout. Its values must not reach
      // the caller's callback.
      if (!scope.failed) state.replies.add(reply);
      onFirstReply(reply);
    } else if (state.laterReplies) {
      state.laterReplies.push(reply);
    } else {
      return send(state, reply);
    }
  }

  const returned = Reflect.apply(call.plan.core, call.receiver, [...args, callback]);
  state.returned = returned;
  recordIfBuilder(returned, call);
  // If an `async` method throws, it rejects instead of calling back. Treat that rejection as the
  // method's error, unless the method has already called back.
  const promise =
    isThenable(returned) && isPromise(returned) ? outcomeWithoutStarting(returned) : undefined;

  if (firstReply) {
    promise?.catch(ignore);
    return resultIn(firstReply);
  }
  return new NativePromise((resolve, reject) => {
    onFirstReply = (reply) => void whenDone(() => resultIn(reply), resolve, reject);
    promise?.catch(reject);
  });
}

/**
 * Calls the caller's callback. If the callback throws, the error becomes an uncaught exception, as
 * it would without hooks. A plain `send` in a promise handler would turn it into a rejection.
 */
function sendOrThrowUncaught(state: CallbackCall, reply: Reply): void {
  try {
    send(state, reply);
  } catch (error) {
    queueMicrotask(() => {
      throw error;
    });
  }
}

/**
 * Calls the caller's callback with the call's outcome, and then with each reply that was waiting.
 */
function deliver(
  state: CallbackCall,
  outcomeReply: Reply,
  sendOutcome = sendOrThrowUncaught,
): void {
  try {
    sendOutcome(state, outcomeReply);
  } finally {
    for (const reply of state.laterReplies!) sendOrThrowUncaught(state, reply);
    state.laterReplies = undefined;
  }
}

function callWithCallback(task: Task, frame: Frame, callback: Fn): unknown {
  const replies = new Replies();
  const state: CallbackCall = { callback, replies, laterReplies: [] };
  callbackCalls.set(frame.call, state);
  // This call needs no guard, because it returns the method's own return value, not our promise.
  disableGuard(frame.call);
  const replyForResult = (result: unknown): Reply => replies.forSuccess(unbox(result));
  const replyForError = (error: unknown): Reply => replies.forFailure(error, frame.call.plan.label);

  const outcomeReply = whenDone(() => task(frame), replyForResult, replyForError);
  if (!isThenable(outcomeReply) && replies.latest) {
    // The method has called back synchronously, and no hook has waited. Call the caller's callback
    // synchronously too, and let its exception reach the caller, as it would without hooks.
    deliver(state, outcomeReply, send);
  } else {
    void NativePromise.resolve(outcomeReply).then((reply) => deliver(state, reply));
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
    const callWithoutCallback = promiseStyle.wrapCall(task, plan);
    return (frame) =>
      isFunction(frame.args.at(-1))
        ? callWithCallback(task, frame, frame.args.pop() as Fn)
        : callWithoutCallback(frame);
  },
};
