// eslint-disable-next-line no-restricted-imports -- The plan only caches its program.
import type { Program } from '../dispatch/program.js';
// eslint-disable-next-line no-restricted-imports -- The plan only caches its straight path.
import type { StraightPath } from '../dispatch/straight-path.js';
import { refuse } from '../primitives/refuse.js';
import { isFunction, type Fn, type Key } from '../primitives/values.js';
import { removeAborted } from '../registry/add-remove.js';
import { chainOf, registryOf, wrappedFunctionOf } from '../registry/chain.js';
import { isCleared } from '../registry/hook-sets/state.js';
import type { Registry } from '../registry/registry.js';
import { latestRemoval, type Settings } from '../registry/settings.js';
import { isInherited } from '../registry/site.js';
import { signaturesOf, styleOf } from '../registry/style-and-params.js';
import type { Signature } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';
import { mergeHooks } from './merge.js';
import type { PlannedHook } from './planned-hook.js';
import { ResultTracker } from './result-tracker.js';

/**
 * How a call is run. This is the method's style if it has one. Otherwise it is `'sync'` if every hook
 * has the option `sync`, and `'promise'` if not. In the mode `'sync'`, after hooks wait for a promise
 * that the method returns. In the mode `'value'`, a promise is a result like any other.
 */
export type CallMode = MethodStyle | 'sync';

/** A registry as it was when the plan was built. */
interface RegistrySnapshot {
  readonly registry: Registry;
  readonly version: number;
  readonly wrapped: unknown;
}

/** All that a call needs. A change to the chain makes a new plan; running calls keep the old. */
export interface Plan {
  readonly label: string;
  readonly key: Key | undefined;
  readonly snapshots: readonly RegistrySnapshot[];
  /** The hooks' signals. The plan is out of date as soon as one of them has aborted. */
  readonly signals: readonly AbortSignal[];
  /** Whether only a change to its own registry can outdate it: it has no parent and no signal. */
  readonly isSelfContained: boolean;
  /** Whether the sets that made its wrappers have all left. A call then goes straight to the core. */
  readonly isPassThrough: boolean;
  readonly core: Fn;
  readonly signature: Signature;
  readonly style: MethodStyle | undefined;
  readonly mode: CallMode;
  /** Whether the call returns without waiting for any hook. The mode is `'sync'` or `'value'`. */
  readonly isSync: boolean;
  readonly adapter: Settings['adapter'];
  /** Whether a hook has to know how the method ended. */
  readonly needsOutcome: boolean;
  /** Every hook, in its place. */
  readonly hooks: readonly PlannedHook[];
  /** For a plan that skips hooks: the one that has them all. */
  readonly original: Plan | undefined;
  readonly results: ResultTracker;
  readonly cache: PlanCache;
}

/** What other files derive from a plan. Each value is created when it is first needed. */
interface PlanCache {
  /** The function that runs a simple call, or false if the plan needs the engine. */
  straightPath?: StraightPath | false;
  /** What the engine runs for a call. */
  program?: Program;
  /** The program that is used instead while `trace` or `instrument` is on. */
  tracedProgram?: Program;
  /** The value of `wrapper.$$hooks`. */
  view?: object;
  /** The plans for `callWith`'s option `skip`, by the function or name that they leave out. */
  skipVariants?: Map<unknown, Plan>;
}

const needsOutcome = ({ registered: { kind, options } }: PlannedHook): unknown =>
  kind === 'after' || kind === 'onError' || options.undo || options.abortable;

/** The nearest assigned core, or else the function at the top of the chain. */
function coreOf(chain: readonly Registry[], baseMethod: unknown): Fn {
  const assigned = chain.find((registry) => registry.core)?.core;
  if (assigned) return assigned;
  if (isFunction(baseMethod) && !registryOf(baseMethod)) return baseMethod;
  return () => refuse(`call ${chain[0]!.site.label}`, 'the method that it inherited is gone');
}

/** Decides how a call is run. A declared style wins. Without one, the hooks' `sync` options decide. */
function modeOf(
  chain: readonly Registry[],
  hooks: readonly PlannedHook[],
  style: MethodStyle | undefined,
): CallMode {
  if (style) return style;
  // After its last hook is removed, a method goes on returning the same kind of result as before.
  const isSync = hooks.length
    ? hooks.every(({ registered }) => registered.options.sync)
    : latestRemoval(chain.map(({ settings }) => settings.lastRemoval))?.wasSync;
  return isSync ? 'sync' : 'promise';
}

function buildPlan(nearest: Registry): Plan {
  const chain = chainOf(nearest);
  chain.forEach(removeAborted);
  const snapshots = chain.map((registry) => ({
    registry,
    version: registry.version,
    wrapped: wrappedFunctionOf(registry),
  }));
  const signatures = signaturesOf(chain);
  const style = styleOf(chain);
  const hooks = mergeHooks(chain, signatures, style);
  const signals = hooks
    .map((planned) => planned.registered.options.signal)
    .filter((signal) => !!signal);
  const mode = modeOf(chain, hooks, style);
  const core = coreOf(chain, snapshots.at(-1)!.wrapped);

  return {
    label: nearest.site.label,
    key: nearest.site.key,
    snapshots,
    signals,
    isSelfContained: !isInherited(nearest.site) && chain.length === 1 && !signals.length,
    isPassThrough: chain.every(isCleared),
    core,
    signature: signatures[0]!,
    style,
    mode,
    isSync: mode === 'sync' || mode === 'value',
    adapter: chain.find(({ settings }) => settings.adapter)?.settings.adapter,
    needsOutcome: hooks.some(needsOutcome),
    hooks,
    original: undefined,
    results: new ResultTracker(core, style ? undefined : nearest),
    cache: {},
  };
}

/** Whether the chain is as the plan found it. Prototypes announce no changes, so each call looks. */
function isCurrent({ snapshots, signals }: Plan): boolean {
  for (const { registry, version, wrapped } of snapshots) {
    if (registry.version !== version || wrappedFunctionOf(registry) !== wrapped) return false;
  }
  return !signals.some((signal) => signal.aborted);
}

/** The plan of a registry's chain, which is built again only after a change. */
export function planOf(registry: Registry): Plan {
  const plan = registry.plan;
  if (plan && (plan.isSelfContained || isCurrent(plan))) return plan;
  const built = buildPlan(registry);
  registry.plan = built;
  return built;
}
