import { programOf } from '../dispatch/program.js';
import { findIndirectHooks, type IndirectHook } from '../plan/indirect-hooks.js';
import { ANONYMOUS } from '../plan/labels.js';
import { planOf } from '../plan/plan.js';
import { isSelectedBy, quotedNameOf } from '../plan/planned-hook.js';
import { ResultTracker } from '../plan/result-tracker.js';
import { planWithout } from '../plan/skip.js';
import { labelOf } from '../primitives/labels.js';
import { readOptions } from '../primitives/option-rules.js';
import { isPlainObject } from '../primitives/properties.js';
import { describeValue, refuse } from '../primitives/refuse.js';
import { abortReasonOf } from '../primitives/signals.js';
import { isFunction, isHash, isKey, isObject, type Hash, type Key } from '../primitives/values.js';
import { registryOf } from '../registry/chain.js';
import { flattenSelector } from '../registry/member-index.js';
import { callState } from '../run/options/context.js';
import { beginCall } from '../run/state/frame.js';
import { enterCall, nesting } from '../run/state/nesting.js';
import { CALL_OPTIONS } from '../types/options.js';

/**
 * Throws the error for a `skip` selector that matches no hook in the plan. If the selector matches
 * one of the method's indirect hooks, the message names the override or the patch that calls it.
 */
function refuseToSkip(request: string, selector: unknown, indirectHooks: IndirectHook[]): never {
  const name = isFunction(selector) ? selector.name || ANONYMOUS : selector;
  const indirect = indirectHooks.find(({ planned }) => isSelectedBy(planned, selector));
  const reason = indirect
    ? `. That of ${indirect.label} runs behind ${indirect.via}, and options do not pass that`
    : '';
  refuse(request, `it has no hook "${describeValue(name)}" to skip${reason}`);
}

/**
 * Returns the items of an array or a hash, or else the selector as the only item. Throws for a Set,
 * a RegExp or a similar object, which would silently select no hook.
 */
function unpackSkip(request: string, selector: unknown): unknown[] {
  const items = flattenSelector(selector);
  if (!items.length && isHash(selector) && !isPlainObject(selector)) {
    refuse(request, `the option "skip" must be ${CALL_OPTIONS.skip.expected}`);
  }
  return items;
}

/**
 * Throws if the method has indirect hooks, such as a parent's hooks at `super`. Those hooks run
 * only when the real method does, so the option `core` would bypass them without anyone noticing.
 */
function checkCoreBypassesNothing(request: string, indirectHooks: IndirectHook[]): void {
  if (!indirectHooks.length) return;
  const names = indirectHooks.map(({ planned, label }) => `${quotedNameOf(planned)} of ${label}`);
  refuse(
    request,
    `the option "core" would replace ${indirectHooks[0]!.via}, so these hooks would not run: ${names.join(', ')}. Override a step that the method calls instead`,
  );
}

/** Calls `target[key](...args)` with options that apply to this call only. */
export function callWith(
  target: unknown,
  key: unknown,
  options: unknown = {},
  ...args: unknown[]
): unknown {
  if (!isObject(target)) {
    refuse(`call ${describeValue(key)}`, 'the target must be a class or an object');
  }
  const method = isKey(key) ? (target as Hash)[key] : undefined;
  const registry = registryOf(method);
  const request = `call ${registry?.site.label || labelOf(target, target, key)}`;
  if (!isFunction(method)) refuse(request, 'it is not a method');
  if (!isHash(options)) refuse(request, 'the options must be an object, before the arguments');
  const { skip = [], state, signal, core } = readOptions(request, options, CALL_OPTIONS);
  if (core) checkCoreBypassesNothing(request, findIndirectHooks(target, key as Key, registry));

  let plan = registry && planOf(registry);
  // `skip` is unpacked twice, because an item can itself be a group: `skip: [audit, [a, b]]`.
  for (const item of unpackSkip(request, skip)) {
    for (const selector of unpackSkip(request, item)) {
      // `planWithout` returns undefined if no hook matches the selector.
      plan &&= planWithout(plan, selector);
      if (!plan) refuseToSkip(request, selector, findIndirectHooks(target, key as Key, registry));
    }
  }
  if (!plan || plan.isPassThrough) {
    // This call bypasses the engine, which would otherwise check the signal.
    if (signal?.aborted) throw abortReasonOf(signal);
    return Reflect.apply(core ?? method, target, args);
  }
  const program = programOf(plan);
  const run = signal ? program.withSignal() : program.run;
  // Give this call a copy of the plan with the new `core`. The cached program still works, because
  // it reads `core` from the call's plan. Use a new tracker, because `core` may return a query
  // builder although the method never does.
  if (core) plan = { ...plan, core, results: new ResultTracker(core) };
  const frame = beginCall(plan, target, args, signal);
  if (state) callState.set(frame.call, state);
  enterCall(plan);
  try {
    return run(frame);
  } finally {
    // `enterCall` has incremented the depth.
    nesting.depth--;
  }
}
