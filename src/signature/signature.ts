import { sourceOf, type Fn } from '../primitives/values.js';
import { tokensOf } from './tokens.js';

/** A method's parameters. A destructured one has no name; a rest parameter is not in `names`. */
export interface Signature {
  readonly names: readonly (string | undefined)[];
  readonly rest: boolean;
  /** Set if the source reads `arguments`, and so may take more than it declares. */
  readonly readsArguments?: boolean;
  /** Set if the source begins as a minifier would write it. */
  readonly looksMinified?: boolean;
  /** Set if it comes from the `params` option. */
  readonly isDeclared?: boolean;
  /** Set if none of the names is a callback's, whatever the method's style. */
  readonly omitsCallback?: boolean;
}

const decodeName = (name: string): string =>
  name.replace(/\\u(?:{(\w+)}|(....))/g, (_, long?: string, short?: string) =>
    String.fromCodePoint(+`0x${long ?? short}`),
  );

/**
 * Reads the signature at the start of a function's source, and nothing beyond it. `length` is the
 * function's own: the source of a native or bound function shows no parameters.
 */
export function scanSignature(source: string, length: number): Signature {
  const names: (string | undefined)[] = [];
  let isInList = false;
  let isAtParameter = false;

  for (const { text, isWord, depth, previous } of tokensOf(source)) {
    if (!depth) {
      if (text === '=>') names.push(decodeName(previous));
      if (isInList || text === '=>') break;
      isInList = text === '(';
    } else if (isAtParameter) {
      if (text === '...') return { names, rest: true };
      names.push(isWord ? decodeName(text) : undefined);
    }
    isAtParameter = isInList && (!depth || (depth === 1 && text === ','));
  }
  return { names: names.length ? names : Array.from({ length }), rest: false };
}

function mentionsArguments(source: string): boolean {
  // Few functions have the word at all, and only those are read to their end.
  if (!source.includes('arguments')) return false;
  for (const { text, previous } of tokensOf(source)) {
    if (text === 'arguments' && previous !== '.') return true;
  }
  return false;
}

/** The first line has a body with no space on either side of its opening. */
const MINIFIED_LAYOUT = /^.*?(?:\){|\S=>)\S/;

export function signatureOf(fn: Fn): Signature {
  const source = sourceOf(fn);
  return {
    ...scanSignature(source, fn.length),
    readsArguments: mentionsArguments(source),
    looksMinified: MINIFIED_LAYOUT.test(source),
  };
}

/** The signature that the `params` option declares. */
export function declaredSignature(params: readonly string[]): Signature {
  const rest = !!params.at(-1)?.startsWith('...');
  return { names: rest ? params.slice(0, -1) : params, rest, isDeclared: true };
}

/** Whether the last parameter has a name that callbacks go by. */
export const endsWithCallbackName = ({ names, rest, omitsCallback }: Signature): boolean =>
  !rest && !omitsCallback && /^(callback|cb|done)$/.test(names.at(-1) ?? '');

/** What hooks see of a method that takes a callback. A list that may stop short of it goes by name. */
export function withoutCallback(signature: Signature): Signature {
  const { names, rest, readsArguments, isDeclared, omitsCallback } = signature;
  if (omitsCallback) return signature;
  const endsInCallback = readsArguments || isDeclared ? endsWithCallbackName(signature) : !rest;
  return endsInCallback ? { ...signature, names: names.slice(0, -1) } : signature;
}
