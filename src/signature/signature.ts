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
   * True if `names` is known to contain no callback, so that `withoutCallback` must remove nothing.
   * It is set for a function that `promisify` or `callbackify` has made from a wrapper.
   */
  readonly omitsCallback?: boolean;
}

/** Decodes the Unicode escapes that an identifier may contain, such as `\u00e9` and `\u{e9}`. */
const decodeName = (name: string): string =>
  name.replace(/\\u(?:{(\w+)}|(....))/g, (_, bracedHex?: string, plainHex?: string) =>
    String.fromCodePoint(+`0x${bracedHex ?? plainHex}`),
  );

/**
 * Parses the parameter list at the start of a function's source.
 *
 * `length` is the function's `length` property. The source of a native or bound function lists no
 * parameters, so such a function gets `length` parameters without names.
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
 * Returns the signature of a method in the style `'callback'`, without the callback parameter.
 */
export function withoutCallback(signature: Signature): Signature {
  const { names, rest, readsArguments, isDeclared, omitsCallback } = signature;
  if (omitsCallback) return signature;
  // The option `params` need not list the callback, and nor need a function that reads `arguments`.
  // For those signatures, only the last parameter's name can show that it is the callback.
  const shouldDropLast = readsArguments || isDeclared ? endsWithCallbackName(signature) : !rest;
  return shouldDropLast ? { ...signature, names: names.slice(0, -1) } : signature;
}
