// In the mode `'sync'`, a method may return a promise or a builder. If a hook needs the outcome of
// that thenable, the call returns a stand-in for it. The stand-in has the same members as the
// thenable, but its outcome passes through the hooks before the caller gets it.
import { callThen, isThenable, NativePromise } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';
import { abortReasonOf } from '../primitives/signals.js';
import { ignore, isFunction, isString, type Key } from '../primitives/values.js';
import { createThenableProxy } from './forward-members.js';
import { isBuilder, isPromise } from './kinds.js';
import type { OutcomeTransform } from './outcome-transform.js';
import { joinPipelines, runPipeline, type Pipeline } from './pipeline.js';
import { standInForPromise } from './promise-stand-in.js';
import { toNative } from './to-native.js';

/**
 * The state behind a builder's stand-in. `builder` is never another stand-in: to wrap a stand-in,
 * we take its builder and join the two pipelines.
 */
interface BuilderState {
  readonly builder: PromiseLike<unknown>;
  /** Passes each outcome of the builder through the hooks. */
  readonly pipeline: Pipeline;
}

const standIns = share('builders', new WeakMap<object, BuilderState>());

/**
 * Returns a promise that rejects with `reason`, without starting the builder. If `builder` is a
 * stand-in, the rejection passes through its pipeline, so that the hooks' undos run.
 */
export function rejectWithoutStarting(builder: object, reason: unknown): Promise<unknown> {
  const rejected = NativePromise.reject(reason);
  const state = standIns.get(builder);
  return state ? runPipeline(state.pipeline, rejected) : rejected;
}

/** These methods only describe or stop a builder, so they are still allowed after an abort. */
const NON_STARTING_METHODS: readonly Key[] = ['toJSON', 'toSQL', 'inspect', 'abort', 'cancel'];

/** Methods with symbol keys are assumed not to start a builder, except for async iteration. */
const isNonStartingMethod = (key: Key): boolean =>
  isString(key)
    ? key in Object.prototype || NON_STARTING_METHODS.includes(key)
    : key !== Symbol.asyncIterator;

function standInForBuilder(builder: PromiseLike<unknown>, pipeline: Pipeline): object {
  const abortedSignal = (): AbortSignal | undefined =>
    pipeline.signals.find(({ aborted }) => aborted);

  function start(): Promise<unknown> {
    const signal = abortedSignal();
    return signal
      ? rejectWithoutStarting(standIn, abortReasonOf(signal))
      : runPipeline(pipeline, callThen(builder));
  }

  function call(perform: () => unknown, args: unknown[], key: Key): unknown {
    const signal = abortedSignal();
    if (!signal || isNonStartingMethod(key)) return perform();
    // The hooked call has been aborted, so the builder's method must not run. Return the stand-in,
    // which rejects when it is awaited.
    if (isString(key) && !args.some(isFunction)) return standIn;
    // A caller that passes a callback or asks for an iterator will not await the stand-in, so throw
    // instead. Because the signal has aborted, `start` only passes the error to the hooks.
    start().catch(ignore);
    throw abortReasonOf(signal);
  }

  // A thenable from one of the builder's members, such as `clone()`, goes through the same hooks.
  const wrapReturned = (returned: object): unknown =>
    isThenable(returned) ? standInForThenable(returned, pipeline) : returned;
  const standIn = createThenableProxy(builder, { call, wrapReturned }, start);
  standIns.set(standIn, { builder, pipeline });
  return standIn;
}

function standInForThenable(thenable: PromiseLike<unknown>, pipeline: Pipeline): object {
  const inner = standIns.get(thenable);
  if (inner) return standInForBuilder(inner.builder, joinPipelines(inner.pipeline, pipeline));
  if (isBuilder(thenable)) return standInForBuilder(thenable, pipeline);
  const transform: OutcomeTransform = (outcome) => runPipeline(pipeline, outcome);
  // A thenable that is neither a builder nor a promise has no other methods to forward, so a native
  // promise can replace it.
  return isPromise(thenable)
    ? standInForPromise(thenable, transform, createStandIn)
    : transform(toNative(thenable));
}

/**
 * Returns a stand-in for the thenable. Each outcome passes through `transform` before the caller
 * gets it. If the thenable is a builder, the stand-in refuses to start it once `signal` has
 * aborted.
 */
export const createStandIn = (
  thenable: PromiseLike<unknown>,
  transform: OutcomeTransform,
  signal?: AbortSignal,
): object => standInForThenable(thenable, { parts: [transform], signals: signal ? [signal] : [] });
