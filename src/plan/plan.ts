// A plan is everything that a call needs to know, collected from the wrapper's registry and from
// those that it inherits. It is built at the first call, and cached until one of those registries
// changes.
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
 * How a call is run. This is the method's style if it has one. Otherwise it is `'sync'` if every
 * hook has the option `sync`, and `'promise'` if not.
 *
 * The modes `'sync'` and `'value'` differ when the method returns a promise. In `'sync'`, the after
 * hooks run once that promise has resolved. In `'value'`, they run at once and receive the promise.
 */
export type CallMode = MethodStyle | 'sync';

/**
 * The state of a registry when the plan was built. `isCurrent` compares it with the present state.
 */
interface RegistrySnapshot {
  readonly registry: Registry;
  readonly version: number;
  /** The result of `wrappedFunctionOf(registry)`, such as a parent's wrapper or the method. */
  readonly wrapped: unknown;
}

/**
 * A plan's hooks and settings never change. Adding or removing a hook leads to a new plan, and
 * calls that are already running keep the old one.
 */
export interface Plan {
  /** The method's name in messages, such as `User#save`. */
  readonly label: string;
  /** The method's property key. It is undefined for `hookify`. */
  readonly key: Key | undefined;
  /** One snapshot for each registry of the chain, starting with the wrapper's own. */
  readonly snapshots: readonly RegistrySnapshot[];
  /** The hooks' `signal` options. The plan is out of date as soon as one of them has aborted. */
  readonly signals: readonly AbortSignal[];
  /**
   * True if the method is the owner's own and no hook has a signal. A call can then skip
   * `isCurrent`, because only one registry matters, and that registry drops its cached plan
   * whenever it changes.
   */
  readonly isSelfContained: boolean;
  /**
   * True if clearing hook sets has left every registry of the chain unused (see `isCleared`). The
   * wrapper then only forwards each call to `core`.
   */
  readonly isPassThrough: boolean;
  /**
   * The function that runs between the before hooks and the after hooks. It is usually the original
   * method.
   */
  readonly core: Fn;
  /** The parameters that the owner's own hooks receive. Inherited hooks may have other ones. */
  readonly signature: Signature;
  readonly style: MethodStyle | undefined;
  readonly mode: CallMode;
  /**
   * True in the modes `'sync'` and `'value'`, where a call returns without waiting for any hook.
   */
  readonly isSync: boolean;
  /** The adapter that creates Bluebird promises. If it is undefined, calls use native promises. */
  readonly adapter: Settings['adapter'];
  /**
   * Whether any hook needs the method's outcome. If none does, a sync call returns the method's
   * promise or builder untouched.
   */
  readonly needsOutcome: boolean;
  /** The owner's own hooks and the inherited ones, sorted. */
  readonly hooks: readonly PlannedHook[];
  /**
   * If this plan was derived for `callWith`'s option `skip`, this is the plan that still has all of
   * the hooks. Otherwise it is undefined.
   */
  readonly fullPlan?: Plan;
  /** What calls have learned about the kind of result that the method returns. */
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
  /** The description of the hooks that users can read from `wrapper.$$hooks`. */
  view?: object;
  /** The plans derived for `callWith`'s option `skip`, keyed by the skipped selector. */
  variants?: Map<unknown, Plan>;
}

const needsOutcome = ({ registered: { kind, options } }: PlannedHook): unknown =>
  kind === 'after' || kind === 'onError' || options.undo || options.abortable;

/**
 * Returns the plan's core, which is the first of these that exists:
 *
 *   1. The nearest function in the chain that a user has assigned to `wrapper.core`.
 *   2. `baseMethod`, the method at the end of the chain.
 *   3. A function that throws. This is needed if a parent's method has been deleted, for example.
 */
function coreOf(chain: readonly Registry[], baseMethod: unknown): Fn {
  const assigned = chain.find((registry) => registry.core)?.core;
  if (assigned) return assigned;
  if (isFunction(baseMethod) && !registryOf(baseMethod)) return baseMethod;
  return () => refuse(`call ${chain[0]!.site.label}`, 'the method that it inherited is gone');
}

/**
 * Decides how a call is run. A declared style wins. Without one, the hooks' `sync` options decide.
 */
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
    results: new ResultTracker(core, style ? undefined : nearest),
    cache: {},
  };
}

/**
 * Whether the plan is still valid: its chain is unchanged, and no hook's signal has aborted.
 * Calls have to check this, because JavaScript does not report when a prototype or its method is
 * replaced.
 */
function isCurrent({ snapshots, signals }: Plan): boolean {
  for (const { registry, version, wrapped } of snapshots) {
    if (registry.version !== version || wrappedFunctionOf(registry) !== wrapped) return false;
  }
  return !signals.some((signal) => signal.aborted);
}

/** Returns the plan for calls of the registry's wrapper. */
export function planOf(registry: Registry): Plan {
  const plan = registry.plan;
  if (plan && (plan.isSelfContained || isCurrent(plan))) return plan;
  const built = buildPlan(registry);
  registry.plan = built;
  return built;
}
