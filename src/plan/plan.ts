import { refuse } from '../primitives/refuse.js';
import { isFunction, type Fn, type Key } from '../primitives/values.js';
import { removeAborted } from '../registry/add-remove.js';
import { chainOf, registryOf, styleOf, wrappedBy } from '../registry/chain.js';
import { isVacant } from '../registry/hook-sets/records.js';
import { lastRemovalOf, type Registry } from '../registry/registry.js';
import { inherits } from '../registry/site.js';
import type { Signature } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';
import { mergeHooks, signaturesOf, type Step } from './merge.js';
import { Results } from './result-tracker.js';

/** A registry as it was when the plan was built. */
interface Link {
  readonly registry: Registry;
  readonly version: number;
  readonly wrapped: unknown;
}

/** All that a call needs. A change to the chain makes a new plan; running calls keep the old. */
export interface Plan {
  readonly label: string;
  readonly key: Key | undefined;
  readonly links: readonly Link[];
  /** The hooks' signals. The plan is out of date as soon as one of them has aborted. */
  readonly signals: readonly AbortSignal[];
  /** Whether only a change to its own registry can outdate it: it has no parent and no signal. */
  readonly standsAlone: boolean;
  /** Whether the sets that made its wrappers have all left. A call then goes straight to the core. */
  readonly isVacant: boolean;
  readonly core: Fn;
  readonly signature: Signature;
  readonly style: MethodStyle | undefined;
  /** Whether no hook may wait: by the style or, without one, by the option `sync`. */
  readonly sync: boolean;
  readonly adapter: unknown;
  /** Whether a hook has to know how the method ended. */
  readonly needsOutcome: boolean;
  /** Every hook, in its place. */
  readonly steps: readonly Step[];
  /** For a plan that skips hooks: the one that has them all. */
  readonly whole: Plan | undefined;
  readonly results: Results;
  /** Kept once made: what a call runs, in three forms; `$$hooks`; the plans that skip a hook. */
  program: unknown;
  tracedProgram: unknown;
  straightPath: unknown;
  view: object | undefined;
  variants: Map<unknown, Plan> | undefined;
}

const needsOutcome = ({ hook: { kind, options } }: Step): unknown =>
  kind === 'after' || kind === 'onError' || options.undo || options.abortable;

/** The nearest assigned core, or else the function at the top of the chain. */
function coreOf(chain: readonly Registry[], top: unknown): Fn {
  const assigned = chain.find((link) => link.core)?.core;
  if (assigned) return assigned;
  if (isFunction(top) && !registryOf(top)) return top;
  return () => refuse(`call ${chain[0]!.label}`, 'the method that it inherited is gone');
}

/** Without hooks, a method goes on returning what it did until the last one was removed. */
function isAllSync(chain: readonly Registry[], steps: readonly Step[]): boolean {
  if (steps.length) return steps.every((step) => step.hook.options.sync);
  return !!lastRemovalOf(chain)?.sync;
}

function buildPlan(nearest: Registry): Plan {
  const chain = chainOf(nearest);
  chain.forEach(removeAborted);
  const links = chain.map((registry) => ({
    registry,
    version: registry.version,
    wrapped: wrappedBy(registry),
  }));
  const signatures = signaturesOf(chain);
  const style = styleOf(chain);
  const steps = mergeHooks(chain, signatures, style);
  const signals = steps.map((step) => step.hook.options.signal).filter((signal) => !!signal);
  const core = coreOf(chain, links.at(-1)!.wrapped);

  return {
    label: nearest.label,
    key: nearest.key,
    links,
    signals,
    standsAlone: !inherits(nearest) && chain.length === 1 && !signals.length,
    isVacant: chain.every(isVacant),
    core,
    signature: signatures[0]!,
    style,
    sync: style ? style === 'value' : isAllSync(chain, steps),
    adapter: chain.find((link) => link.adapter)?.adapter,
    needsOutcome: steps.some(needsOutcome),
    steps,
    whole: undefined,
    results: new Results(core, style ? undefined : nearest),
    program: undefined,
    tracedProgram: undefined,
    straightPath: undefined,
    view: undefined,
    variants: undefined,
  };
}

/** Whether the chain is as the plan found it. Prototypes announce no changes, so each call looks. */
function isCurrent({ links, signals }: Plan): boolean {
  for (const { registry, version, wrapped } of links) {
    if (registry.version !== version || wrappedBy(registry) !== wrapped) return false;
  }
  return !signals.some((signal) => signal.aborted);
}

/** The plan of a registry's chain, which is built again only after a change. */
export function planOf(registry: Registry): Plan {
  const plan = registry.plan as Plan | undefined;
  if (plan && (plan.standsAlone || isCurrent(plan))) return plan;
  const built = buildPlan(registry);
  registry.plan = built;
  return built;
}
