import type { Fn } from '../primitives/values.js';

export const KINDS = ['before', 'after', 'around', 'onError'] as const;

export type Kind = (typeof KINDS)[number];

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
