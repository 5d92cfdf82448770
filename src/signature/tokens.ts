// A small JavaScript tokeniser. It knows just enough to find a parameter list, whose default values
// may contain any expression, including strings, templates and regular expressions.

export interface Token {
  readonly text: string;
  /** True for a name, a keyword, a number or a string. */
  readonly isWord: boolean;
  /** How many brackets are open around the token. */
  readonly depth: number;
  /** The text of the previous token, or `''` if that was a property name after a dot. */
  readonly previous: string;
}

/**
 * What kind of token is expected next. This decides whether `/` is a division or starts a regular
 * expression, and whether `{` opens a block or an object. `'template'` is the rest of a template
 * literal after a `${…}` placeholder.
 */
type Expectation = 'operator' | 'operand' | 'statement' | 'template';

/** A `(`, `[`, `{` or `${` that has not been closed yet. */
interface Bracket {
  /** What is expected after the closing bracket. */
  readonly after: Expectation;
  /**
   * In a block, the number of `?` operators that still lack their `:`. When it is 0, a colon ends a
   * label or a `case`. Other brackets cannot contain labels or cases, so they use `Infinity`.
   */
  colons: number;
  /** Whether the next `{` inside this bracket opens the body of a function or class expression. */
  awaitsBody?: boolean;
}

// TOKEN has three alternatives:
//
//   - Group 1 is text to skip, mainly white space and comments. The `?` of `?.` is skipped because
//     it would look like a conditional. The `async` of `async function` is skipped because it would
//     look like an operand.
//   - Group 2 is a string, a number or a word.
//   - The rest is punctuation.
//
// REGEXP_TAIL matches what follows the opening `/` of a regular expression. TEMPLATE_TAIL matches a
// template's text up to its end or its next `${`.
//
// In all three patterns the closing delimiter is optional. A match therefore never fails after
// scanning a long way, which keeps the time linear.
const TOKEN =
  /(\s+|\?(?=\.\D)|async(?=\s+function\b)|\/\/.*|\/\*[^]*?(?:\*\/|$))|((["'])(?:\\[^]|(?!\3)[^])*\3?|\d[\w.]*|(?:\\u{\w+}|[\w$#\\]|[^\s\0-~])+)|\.\.\.|=>|\+\+|--|\?\?|[^]/y;
const REGEXP_TAIL = /(?:\\[^]|\[(?:\\[^]|[^\]])*]?|[^/])*\/?/y;
const TEMPLATE_TAIL = /(?:\\[^]|(?!\${)[^`])*(?:(\${)|`)?/y;
/** The keywords that are followed by an operand, so that a `/` after them is not a division. */
const PREFIX_KEYWORD =
  /^(await|case|delete|extends|in|instanceof|new|return|throw|typeof|void|yield)$/;

/**
 * Yields the tokens of the source lazily. A string is one token. Comments, and the text of
 * templates and regular expressions, are left out.
 */
export function* tokensOf(source: string): Generator<Token> {
  const brackets: Bracket[] = [];
  let expected = 'statement' as Expectation;
  let previous = '';
  let position = 0;

  function read(pattern: RegExp): RegExpExecArray {
    pattern.lastIndex = position;
    const match = pattern.exec(source)!;
    position = pattern.lastIndex;
    return match;
  }

  /** Opens a bracket. The arguments say what is expected inside it, and after it closes. */
  function open(inside: Expectation, after: Expectation): void {
    brackets.push({ after, colons: inside === 'statement' ? 0 : Infinity });
    expected = inside;
  }

  while (position < source.length) {
    const [text, skipped, word] = read(TOKEN);
    if (skipped) continue;
    const closed = ')]}'.includes(text) ? brackets.pop() : undefined;
    yield { text, isWord: !!word, depth: brackets.length, previous };

    // Keywords are compared with `possibleKeyword`. It is empty for a word after a dot, so that a
    // property such as `a.return` is not taken for a keyword.
    const possibleKeyword = word && previous === '.' ? '' : text;
    const bracket = brackets.at(-1) ?? { after: 'operator', colons: 0 };
    if (text === '`' || closed?.after === 'template') {
      const [, placeholder] = read(TEMPLATE_TAIL);
      if (placeholder) open('operand', 'template');
      else expected = 'operator';
    } else if (closed) {
      expected = closed.after;
    } else if (text === '/' && expected !== 'operator') {
      read(REGEXP_TAIL);
      expected = 'operator';
    } else if (text === '{') {
      if (expected === 'operand' && previous !== '=>') open('operand', 'operator');
      else open('statement', bracket.awaitsBody ? 'operator' : 'statement');
      bracket.awaitsBody = false;
    } else if ('(['.includes(text)) {
      const isStatementHead = ['if', 'for', 'while', 'with'].includes(previous);
      open('operand', isStatementHead ? 'statement' : 'operator');
    } else if ([';', 'do', 'else'].includes(possibleKeyword) || (text === ':' && !bracket.colons)) {
      expected = 'statement';
    } else if (text !== '++' && text !== '--') {
      if (text === '?') bracket.colons++;
      if (text === ':') bracket.colons--;
      if (possibleKeyword === 'function' || possibleKeyword === 'class') {
        bracket.awaitsBody = expected === 'operand';
      }
      const takesOperand: boolean =
        !word ||
        PREFIX_KEYWORD.test(possibleKeyword) ||
        (possibleKeyword === 'of' && expected === 'operator');
      expected = takesOperand ? 'operand' : 'operator';
    }
    // Leave `previous` as `for` in `for await (`, so that the `(` is treated as it is in `for (`.
    if (previous !== 'for' || possibleKeyword !== 'await') previous = possibleKeyword;
  }
}
