import { chainOf, registryOf, signatureOf, wrappedBy } from '../registry/chain.js';
import { removeAborted } from '../registry/changes.js';
import type { Adapter, Registry } from '../registry/registry.js';
import type { Kind } from '../registry/spec.js';
import type { Signature } from '../signature/signature.js';
import { entryOf, isFunction, refuse, type Fn } from '../primitives/values.js';
import { mergeHooks, type Step } from './merge.js';

export type { Step };

export type Thread = readonly Step[];

/** A registry as it was when the plan was built. */
interface Link {
  readonly registry: Registry;
  readonly version: number;
  readonly wrapped: unknown;
}

/** All that a call needs. A change to the chain makes a new plan; running calls keep the old. */
export interface Plan {
  readonly label: string;
  readonly links: readonly Link[];
  /** The hooks' signals. The plan is out of date as soon as one of them has aborted. */
  readonly signals: readonly AbortSignal[];
  /** The registry's version if nothing else can outdate the plan: no parent, no signal. Else -1. */
  readonly soleVersion: number;
  readonly core: Fn;
  readonly signature: Signature;
  /** How many arguments come before a hook's `data`, or -1 if that depends on the call. */
  readonly arity: number;
  readonly sync: boolean;
  readonly adapter: Adapter | undefined;
  /** Every hook, by ascending order. */
  readonly steps: readonly Step[];
  readonly before: readonly Thread[];
  readonly after: readonly Thread[];
  readonly around: readonly Step[];
  readonly onError: readonly Step[];
  /** Whether anything has to know how the method ended. */
  readonly needsOutcome: boolean;
  /** Set if the plan is plain: the before hooks, the method, and the after hooks. */
  readonly line: readonly Fn[] | undefined;
  /** The place of the method in `line`. */
  readonly coreIndex: number;
}

function threadsOf(steps: readonly Step[]): Thread[] {
  const threads = new Map<string, Step[]>();
  for (const step of steps) entryOf(threads, step.thread, []).push(step);
  return [...threads.values()];
}

/** A single before or after function, with no option that changes how it is run. */
const isPlain = ({ hook: { kind, options }, members }: Step): boolean =>
  (kind === 'before' || kind === 'after') &&
  members.length === 1 &&
  !(options.argArray || options.argMap || options.undo || options.abortable) &&
  !(options.once || options.sync || 'timeout' in options);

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
const wasSync = (chain: readonly Registry[]): boolean =>
  !!chain.flatMap((link) => link.removal ?? []).sort((a, b) => b.time - a.time)[0]?.sync;

export function buildPlan(nearest: Registry): Plan {
  const chain = chainOf(nearest);
  chain.forEach(removeAborted);
  const links = chain.map((registry) => ({
    registry,
    version: registry.version,
    wrapped: wrappedBy(registry),
  }));
  const core = coreOf(chain, links.at(-1)!.wrapped);
  const signature = signatureOf(chain);
  const steps = mergeHooks(chain);
  const signals = steps.flatMap((step) => step.hook.options.signal ?? []);
  const stepsOf = (kind: Kind): Step[] => steps.filter((step) => step.hook.kind === kind);
  const before = stepsOf('before');
  const after = stepsOf('after');
  const isLine = steps.every(
    (step) => isPlain(step) && step.thread === steps[0]!.thread && step.signature === signature,
  );
  const functionOf = (step: Step): Fn => step.members[0]!.fn;

  return {
    label: nearest.label,
    links,
    signals,
    soleVersion: nearest.descriptor && chain.length === 1 && !signals.length ? nearest.version : -1,
    core,
    signature,
    arity: signature.rest ? -1 : signature.names.length,
    sync: steps.length ? steps.every((step) => step.hook.options.sync) : wasSync(chain),
    adapter: chain.find((link) => link.adapter)?.adapter,
    steps,
    before: threadsOf(before),
    after: threadsOf(after),
    around: stepsOf('around'),
    onError: stepsOf('onError'),
    needsOutcome: steps.some(needsOutcome),
    line: isLine ? [...before.map(functionOf), core, ...after.map(functionOf)] : undefined,
    coreIndex: before.length,
  };
}

/** Whether the chain is as the plan found it. Prototypes announce no changes, so each call looks. */
export function isCurrent({ links, signals }: Plan): boolean {
  for (let index = 0; index < links.length; index++) {
    const { registry, version, wrapped } = links[index]!;
    if (registry.version !== version || wrappedBy(registry) !== wrapped) return false;
  }
  return !signals.some((signal) => signal.aborted);
}
