/** A method's parameters. A destructured one has no name; a rest parameter is not in `names`. */
export interface Signature {
  readonly names: readonly (string | undefined)[];
  readonly rest: boolean;
}

// What the next token may be. It decides whether `/` divides, and whether `{` opens a block.
const OPERATOR = 0;
const OPERAND = 1;
const STATEMENT = 2;
/** After the brace that closes `${`. */
const TEMPLATE = 3;

/** An open bracket. */
interface Frame {
  /** What may follow once it closes. */
  readonly after: number;
  /** How many colons to come are an expression's. In a block, others end a label or a case. */
  colons: number;
  /** Whether the next `{` in it is the body of a function or class expression. */
  inValue?: boolean;
}

// What to skip (space, the first half of `?.` and `async function`, a comment); a string, number
// or word; punctuation. In all these patterns a closing delimiter is optional, so that no match
// fails after a long way and the scan is linear.
const TOKEN =
  /(\s+|\?(?=\.\D)|async(?=\s+function\b)|\/\/.*|\/\*[^]*?(?:\*\/|$))|((["'])(?:\\[^]|(?!\3)[^])*\3?|\d[\w.]*|(?:\\u{\w+}|[\w$#\\]|[^\s\0-~])+)|\.\.\.|=>|\+\+|--|\?\?|[^]/y;
const REGEXP_TAIL = /(?:\\[^]|\[(?:\\[^]|[^\]])*]?|[^/])*\/?/y;
const TEMPLATE_TAIL = /(?:\\[^]|(?!\${)[^`])*(?:(\${)|`)?/y;
const PREFIX_KEYWORD =
  /^(await|case|delete|extends|in|instanceof|new|return|throw|typeof|void|yield)$/;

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
  const frames: Frame[] = [];
  let expected: number = STATEMENT;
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

  /** `inside` is what may come first in the bracket. */
  const open = (inside: number, after: number): void => {
    frames.push({ after, colons: inside === STATEMENT ? 0 : Infinity });
    expected = inside;
  };

  while (position < source.length) {
    const [token, blank, word] = read(TOKEN);
    if (blank) continue;
    const closed = ')]}'.includes(token) ? frames.pop() : undefined;
    const depth = frames.length;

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
    const frame = frames[depth - 1] ?? { after: OPERATOR, colons: 0 };
    if (token === '`' || closed?.after === TEMPLATE) {
      expected = OPERATOR;
      if (read(TEMPLATE_TAIL)[1]) open(OPERAND, TEMPLATE);
    } else if (closed) {
      expected = closed.after;
    } else if (token === '/' && expected !== OPERATOR) {
      read(REGEXP_TAIL);
      expected = OPERATOR;
    } else if (token === '{') {
      const isLiteral = expected === OPERAND && previous !== '=>';
      open(isLiteral ? OPERAND : STATEMENT, isLiteral || frame.inValue ? OPERATOR : STATEMENT);
      frame.inValue = false;
    } else if ('(['.includes(token)) {
      open(OPERAND, /^(if|for|while|with)$/.test(previous) ? STATEMENT : OPERATOR);
    } else if (/^(;|do|else)$/.test(text) || (token === ':' && !frame.colons)) {
      expected = STATEMENT;
    } else if (token !== '++' && token !== '--') {
      if (token === '?') frame.colons++;
      if (token === ':') frame.colons--;
      if (/^(function|class)$/.test(text)) frame.inValue = expected === OPERAND;
      const takesOperand: boolean =
        !word || PREFIX_KEYWORD.test(text) || (text === 'of' && expected === OPERATOR);
      expected = takesOperand ? OPERAND : OPERATOR;
    }
    // `for await (` opens the head of a loop, as `for (` does.
    if (previous + text !== 'forawait') previous = text;
  }
  return { names: names.length ? names : Array.from({ length }), rest: false };
}

/** The signature that the `params` option declares. */
export function declaredSignature(params: readonly string[]): Signature {
  const rest = /^\.\.\./.test(params.at(-1)!);
  return { names: rest ? params.slice(0, -1) : params, rest };
}
