import { programOf } from '../dispatch/program.js';
import { findIndirectHooks } from '../plan/indirect-hooks.js';
import { ANONYMOUS, orAnonymous } from '../plan/labels.js';
import { planOf, type Plan } from '../plan/plan.js';
import { isSelectedBy, plannedNameOf } from '../plan/planned-hook.js';
import { ResultTracker } from '../plan/result-tracker.js';
import { planWithout } from '../plan/skip.js';
import { readOptions } from '../primitives/option-rules.js';
import { isPlainObject } from '../primitives/properties.js';
import { describeValue, refuse } from '../primitives/refuse.js';
import { abortReasonOf } from '../primitives/signals.js';
import {
  isFunction,
  isHash,
  isKey,
  isObject,
  type Fn,
  type Hash,
  type Key,
} from '../primitives/values.js';
import { registryOf } from '../registry/chain.js';
import { flattenSelector } from '../registry/member-index.js';
import type { Registry } from '../registry/registry.js';
import { setCallState } from '../run/options/context.js';
import { beginCall } from '../run/state/frame.js';
import { enterCall, nesting } from '../run/state/nesting.js';
import { CALL_OPTIONS } from '../types/options.js';
import { describeOverrideOrPatch, methodLabelOf } from './describe-indirect.js';
import { labelOf } from '../primitives/labels.js';

/**
 * Throws the error for a `skip` selector that matches no hook in the plan. If the selected hook
 * runs only when an override or a patch calls another wrapper, the message says so.
 */
function refuseToSkip(
  request: string,
  target: object,
  key: Key,
  registry: Registry | undefined,
  selector: unknown,
): never {
  const name = isFunction(selector) ? selector.name || ANONYMOUS : selector;
  const cause = `it has no hook "${describeValue(name)}" to skip`;
  const indirect = findIndirectHooks(target, key, registry).find(({ planned }) =>
    isSelectedBy(planned, selector),
  );
  if (indirect) {
    const place = `That of ${methodLabelOf(indirect)} runs behind ${describeOverrideOrPatch(indirect, key)}`;
    refuse(request, `${cause}. ${place}, and options do not pass that`);
  }
  refuse(request, cause);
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
 * Returns the plan without the hooks that `skip` selects. `fullPlan` is undefined if the method is
 * not hooked. `onMissing` must throw, and is called for a selector that matches no hook.
 */
function planSkipping(
  request: string,
  fullPlan: Plan | undefined,
  skip: unknown,
  onMissing: (selector: unknown) => never,
): Plan | undefined {
  let plan = fullPlan;
  // `skip` is unpacked twice, because an item can itself be a group: `skip: [audit, [a, b]]`.
  for (const item of unpackSkip(request, skip)) {
    for (const selector of unpackSkip(request, item)) {
      if (plan) plan = planWithout(fullPlan!, plan, selector);
      if (!plan) onMissing(selector);
    }
  }
  return plan;
}

/**
 * Throws if the method has hooks that run only when the real method does, such as a parent's hooks
 * at `super`. The option `core` would bypass those hooks without anyone noticing.
 */
function checkNoIndirectHooks(
  request: string,
  target: object,
  key: Key,
  registry: Registry | undefined,
): void {
  const hooks = findIndirectHooks(target, key, registry);
  if (!hooks.length) return;
  const names = hooks.map(
    (hook) => `"${orAnonymous(plannedNameOf(hook.planned))}" of ${methodLabelOf(hook)}`,
  );
  refuse(
    request,
    `the option "core" would bypass the hooks behind ${describeOverrideOrPatch(hooks[0]!, key)}: ${names.join(', ')}`,
  );
}

/**
 * Returns a copy of the plan that calls `core` in place of the method. The copy has a result tracker
 * of its own, because `core` may return a different kind of result than the method does.
 */
const planWithCore = (plan: Plan, core: Fn): Plan => ({
  ...plan,
  core,
  results: new ResultTracker(core),
});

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
  if (core) checkNoIndirectHooks(request, target, key as Key, registry);

  const plan = planSkipping(request, registry && planOf(registry), skip, (selector) =>
    refuseToSkip(request, target, key as Key, registry, selector),
  );
  if (!plan || plan.isPassThrough) {
    // This call bypasses the engine, which would otherwise check the signal.
    if (signal?.aborted) throw abortReasonOf(signal);
    return Reflect.apply(core ?? method, target, args);
  }
  const program = programOf(plan);
  const run = signal ? program.withSignal() : program.run;
  // A program reads `core` from the plan of each call, so the cached program also suits the copy.
  const frame = beginCall(core ? planWithCore(plan, core) : plan, target, args, signal);
  if (state) setCallState(frame.call, state);
  enterCall(plan);
  try {
    return run(frame);
  } finally {
    nesting.depth--;
  }
}
