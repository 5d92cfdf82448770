// Reads a function's parameter names from its source text. Before hooks receive one value for each
// parameter, and the option `argMap` needs the names.
import { sourceOf, type Fn } from '../primitives/values.js';
import { tokensOf } from './tokens.js';

/**
 * A method's parameters. The name of a destructured parameter is undefined. A rest parameter is not
 * in `names`.
 */
export interface Signature {
  readonly names: readonly (string | undefined)[];
  /** True if the last parameter is a rest parameter, such as `...args`. */
  readonly rest: boolean;
  /** True if the function reads `arguments`, and so may take more arguments than it declares. */
  readonly readsArguments?: boolean;
  /** True if the source is formatted as a minifier would format it. */
  readonly looksMinified?: boolean;
  /** True if the signature comes from the option `params`. */
  readonly isDeclared?: boolean;
  /**
   * True if `names` includes no callback, even if the method has the style `'callback'`. This is
   * the case for a function that `promisify` or `callbackify` has made from a wrapper.
   */
  readonly omitsCallback?: boolean;
}

/** Decodes the Unicode escapes that an identifier may contain, such as `\u00e9` and `\u{e9}`. */
const decodeName = (name: string): string =>
  name.replace(/\\u(?:{(\w+)}|(....))/g, (_, long?: string, short?: string) =>
    String.fromCodePoint(+`0x${long ?? short}`),
  );

/**
 * Parses the parameter list at the start of a function's source. The source of a native or bound
 * function lists no parameters, so `length`, the function's `length` property, supplies their
 * number. Their names are then undefined.
 */
export function scanSignature(source: string, length: number): Signature {
  const names: (string | undefined)[] = [];
  let isInList = false;
  let expectsParameter = false;

  for (const { text, isWord, depth, previous } of tokensOf(source)) {
    if (!depth) {
      // This is an arrow function whose only parameter has no parentheses, as in `a => …`.
      if (text === '=>') names.push(decodeName(previous));
      if (isInList || text === '=>') break;
      isInList = text === '(';
    } else if (expectsParameter) {
      if (text === '...') return { names, rest: true };
      names.push(isWord ? decodeName(text) : undefined);
    }
    expectsParameter = isInList && (!depth || (depth === 1 && text === ','));
  }
  return { names: names.length ? names : Array.from({ length }), rest: false };
}

function mentionsArguments(source: string): boolean {
  // Few functions contain the word at all, so most need no tokenising.
  if (!source.includes('arguments')) return false;
  for (const { text, previous } of tokensOf(source)) {
    if (text === 'arguments' && previous !== '.') return true;
  }
  return false;
}

/** Matches a function whose body starts without spaces, as in `(a){return` or `a=>a`. */
const MINIFIED_LAYOUT = /^.*?(?:\){|\S=>)\S/;

export function signatureOf(fn: Fn): Signature {
  const source = sourceOf(fn);
  return {
    ...scanSignature(source, fn.length),
    readsArguments: mentionsArguments(source),
    looksMinified: MINIFIED_LAYOUT.test(source),
  };
}

/** Converts the option `params` to a signature. */
export function declaredSignature(params: readonly string[]): Signature {
  const rest = !!params.at(-1)?.startsWith('...');
  return { names: rest ? params.slice(0, -1) : params, rest, isDeclared: true };
}

/** Whether the last parameter has a name that is usual for a callback. */
export const endsWithCallbackName = ({ names, rest, omitsCallback }: Signature): boolean =>
  !rest && !omitsCallback && /^(callback|cb|done)$/.test(names.at(-1) ?? '');

/**
 * Removes the callback from the signature of a method in the style `'callback'`. The callback is
 * normally the last parameter. But it may be unlisted if the signature comes from the option
 * `params`, or if the function reads `arguments`. In those two cases, the last parameter is removed
 * only if it is named like a callback.
 */
export function withoutCallback(signature: Signature): Signature {
  const { names, rest, readsArguments, isDeclared, omitsCallback } = signature;
  if (omitsCallback) return signature;
  const endsInCallback = readsArguments || isDeclared ? endsWithCallbackName(signature) : !rest;
  return endsInCallback ? { ...signature, names: names.slice(0, -1) } : signature;
}
