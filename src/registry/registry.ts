import { REALM } from '../realm.js';
import type { Fn } from '../values.js';
import { scanSignature, type Signature } from './signature.js';

export const KINDS = ['before', 'after', 'around', 'onError'] as const;

export type Kind = (typeof KINDS)[number];
export type Key = string | symbol;

/** The options of one hook, checked, and without `fn`. */
export interface Options {
  readonly thread?: string;
  readonly name?: string;
  readonly order?: number;
  params?: readonly string[];
  readonly onProto?: boolean;
  readonly argArray?: boolean;
  readonly argMap?: boolean;
  readonly undo?: Fn;
  readonly timeout?: number;
  readonly abortable?: boolean;
  readonly once?: boolean;
  readonly signal?: AbortSignal;
  readonly sync?: boolean;
}

/** One function of a hook. Only a group has several. */
export interface Member {
  readonly fn: Fn;
  readonly name: string;
  /** Its place in an array or hash; undefined outside a group. */
  readonly key?: PropertyKey;
}

/** What a user asked to add. */
export interface Spec {
  readonly kind: Kind;
  readonly options: Options;
  readonly members: readonly Member[];
}

/** A spec as added to one method of one owner. */
export interface Hook extends Spec {
  readonly registry: Registry;
  readonly order: number;
  /** When it was added, on the process-wide clock. */
  readonly time: number;
  /** With `once`: true for the first call that asks, and for no other. */
  claim?: () => boolean;
  /** With `signal`: stops listening. */
  release?: () => void;
}

/** A call, as the promise that stands for it may stop it. */
export interface Stoppable {
  fail(error: unknown): void;
  /** Asked before each hook starts, so that it can call `fail`. */
  poll?: () => void;
}

/** Starts a call, and returns another kind of promise for it. */
export type Adapter = (
  start: (onStart?: (call: Stoppable) => void) => Promise<unknown>,
) => PromiseLike<unknown>;

/** Where a method stands. */
export interface Site {
  /** Unknown for `hookify`, and for a standard decorator until its class is seen. */
  owner?: object;
  readonly key?: Key;
  /** For messages: `User#save`, or `User.create` for a static method. */
  label: string;
  /** The function that was there. */
  readonly method: Fn;
  /** The owner's own property; undefined if it inherits the method. */
  readonly descriptor: PropertyDescriptor | undefined;
}

/** The hooks of one wrapper. It points up the chain only, so a parent keeps no child alive. */
export interface Registry extends Site {
  readonly wrapper: Fn;
  /** By slot, in the order of registration. */
  readonly hooks: Map<string, Hook>;
  /** Rises with every change that a plan must follow. */
  version: number;
  /** No automatic order here is higher. */
  topOrder: number;
  /** Members that do not run from this owner down. */
  hidden: WeakSet<Member> | undefined;
  /** The last removal. It settles what a call returns once no hook is left. */
  removal: { readonly time: number; readonly sync: boolean } | undefined;
  /** As first hooked. A spy or a new `core` does not change it: the hooks were written against it. */
  readonly signature: Signature;
  /** From the `params` option. */
  declared: Signature | undefined;
  /** The implementation that a user assigned. */
  core: Fn | undefined;
  adapter: Adapter | undefined;
  /** Set by a standard decorator, which learns its owner from whoever finds the wrapper there. */
  adopt?: (holder: object) => void;
}

/** An owner holds at most one hook for each kind and order. */
export const slotOf = (kind: Kind, order: number): string => kind + order;

/**
 * The registry that a function carries. It is a property, since a WeakMap keeps its grown table
 * after the wrappers of short-lived instances are gone.
 */
export const carriedRegistry = (value: unknown): Registry | undefined =>
  (value as { [REALM]?: Registry } | undefined)?.[REALM];

/** The registry of a wrapper. A spy that copied a wrapper's properties is no wrapper. */
export function registryOf(value: unknown): Registry | undefined {
  const registry = carriedRegistry(value);
  return registry?.wrapper === value ? registry : undefined;
}

/** What a wrapper wraps right now: its owner's own method, or whatever the owner inherits. */
export const wrappedBy = (registry: Registry): unknown =>
  registry.descriptor ? registry.method : Object.getPrototypeOf(registry.owner)?.[registry.key!];

/** A registry and those above it, nearest first. A chain that loops ends before it repeats. */
export function chainOf(registry: Registry | undefined): Registry[] {
  const chain: Registry[] = [];
  for (; registry && !chain.includes(registry); registry = registryOf(wrappedBy(registry))) {
    chain.push(registry);
  }
  return chain;
}

/** The parameters that hooks on the first owner of a chain are given. */
export const signatureOf = (chain: readonly Registry[]): Signature =>
  chain.find((link) => link.declared)?.declared ?? chain.at(-1)!.signature;

export function createRegistry(
  { owner, key, label, method, descriptor }: Site,
  wrapper: Fn,
): Registry {
  const above = carriedRegistry(method);
  // Every field is set, so that calls see registries of one shape.
  return {
    owner,
    key,
    label,
    method,
    descriptor,
    wrapper,
    hooks: new Map(),
    version: 0,
    topOrder: 0,
    signature: above
      ? signatureOf(chainOf(above))
      : scanSignature(Function.prototype.toString.call(method), method.length),
    declared: undefined,
    hidden: undefined,
    removal: undefined,
    core: undefined,
    adapter: undefined,
  };
}
