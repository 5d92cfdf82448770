/** A method's parameters. A destructured one has no name; a rest parameter is not in `names`. */
export interface Signature {
  readonly names: readonly (string | undefined)[];
  readonly rest: boolean;
}

// What the next token may be. It decides whether `/` divides, and whether `{` opens a block.
const OPERATOR = 0;
const OPERAND = 1;
const STATEMENT = 2;
/** Stands on the bracket stack for `${`, whose closing brace resumes the template. */
const TEMPLATE = 3;

// Space or a comment; a string, number or word; punctuation. Here and in the other patterns each
// closing delimiter is optional, so that nothing is read twice and the scan is linear.
const TOKEN =
  /(\s+|\/\/.*|\/\*[^]*?(?:\*\/|$))|((["'])(?:\\[^]|(?!\3)[^])*\3?|\d[\w.]*|(?:\\u{\w+}|[\w$#\\]|[^\s\0-~])+)|\.\.\.|=>|\+\+|--|[^]/y;
const REGEXP_TAIL = /(?:\\[^]|\[(?:\\[^]|[^\]])*]?|[^/])*\/?/y;
const TEMPLATE_TAIL = /(?:\\[^]|(?!\${)[^`])*(?:(\${)|`)?/y;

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
  /** For each open bracket, what may follow once it closes. */
  const brackets: number[] = [];
  /** By depth: whether the next `{` is the body of a function or class expression. */
  const endsValue: boolean[] = [];
  let expected = STATEMENT;
  let previous = '';
  let position = 0;
  let inList = false;
  let atParameter = false;

  const read = (pattern: RegExp): RegExpExecArray => {
    pattern.lastIndex = position;
    const match = pattern.exec(source)!;
    position = pattern.lastIndex;
    return match;
  };

  while (position < source.length) {
    const [token, blank, word] = read(TOKEN);
    if (blank) continue;
    const closed = ')]}'.includes(token) ? brackets.pop() : undefined;
    const depth = brackets.length;

    if (!depth) {
      if (token === '=>') names.push(decodeName(previous));
      if (inList || token === '=>') break;
      inList = token === '(';
    } else if (atParameter) {
      if (token === '...') return { names, rest: true };
      names.push(word && decodeName(word));
    }
    atParameter = inList && (!depth || (depth === 1 && token === ','));

    // After a dot, a keyword is only a property's name.
    const text = word && previous === '.' ? '' : token;
    if (token === '`' || closed === TEMPLATE) {
      expected = read(TEMPLATE_TAIL)[1] ? OPERAND : OPERATOR;
      if (expected) brackets.push(TEMPLATE);
    } else if (closed !== undefined) {
      expected = closed;
    } else if (token === '/' && expected) {
      read(REGEXP_TAIL);
      expected = OPERATOR;
    } else if (token === '{') {
      expected = expected === OPERAND && previous !== '=>' ? OPERAND : STATEMENT;
      brackets.push(expected === OPERAND || endsValue[depth] ? OPERATOR : STATEMENT);
      endsValue[depth] = false;
    } else if ('(['.includes(token)) {
      brackets.push(/^(if|for|while|with)$/.test(previous) ? STATEMENT : OPERATOR);
      expected = OPERAND;
    } else if (/^(;|do|else)$/.test(text)) {
      expected = STATEMENT;
    } else if (token !== '++' && token !== '--') {
      if (/^(function|class)$/.test(text)) endsValue[depth] = expected === OPERAND;
      const takesOperand: boolean =
        !word ||
        /^(await|case|delete|in|instanceof|new|return|throw|typeof|void|yield)$/.test(text) ||
        (text === 'of' && !expected);
      expected = takesOperand ? OPERAND : OPERATOR;
    }
    if (previous + text !== 'forawait') previous = text;
  }
  return { names: names.length ? names : Array.from({ length }), rest: false };
}

/** The signature that the `params` option declares. */
export function declaredSignature(params: readonly string[]): Signature {
  const rest = /^\.\.\./.test(params.at(-1)!);
  return { names: rest ? params.slice(0, -1) : params, rest };
}
