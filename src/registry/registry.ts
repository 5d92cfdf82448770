import type { Fn } from '../primitives/values.js';
import type { Signature } from '../signature/signature.js';
import type { Kind, Member, Spec } from './spec.js';

export type Key = string | symbol;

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

/** Is handed a call before its first hook runs. */
export type OnStart = (call: Stoppable) => void;

/** Starts a call, and returns another kind of promise for it. */
export type Adapter = (start: (onStart?: OnStart) => Promise<unknown>) => PromiseLike<unknown>;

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

/** Whether the user chose the hook's order. */
export const isExplicit = (hook: Hook): boolean => 'order' in hook.options;

/** An owner holds at most one hook for each kind and order. */
export const slotOf = (kind: Kind, order: number): string => kind + order;
