// A small JavaScript tokeniser. It knows just enough to find a parameter list, whose default values
// may contain any expression, including strings, templates and regular expressions.

export interface Token {
  readonly text: string;
  /** True for a name, a keyword, a number or a string. */
  readonly isWord: boolean;
  /** How many brackets are open around the token. */
  readonly depth: number;
  /** The text of the previous token. */
  readonly previous: string;
}

/**
 * What kind of token is expected next. This decides whether `/` is a division or starts a regular
 * expression, and whether `{` opens a block or an object. `'template'` is the rest of a template
 * literal after a `${…}` placeholder.
 */
type Expectation = 'operator' | 'operand' | 'statement' | 'template';

interface Bracket {
  /** What is expected after the closing bracket. */
  readonly after: Expectation;
  /**
   * How many of the coming colons belong to an expression, as in `a ? b : c`. In a block, any other
   * colon ends a label or a `case`.
   */
  colons: number;
  /** Whether the next `{` inside this bracket opens the body of a function or class expression. */
  awaitsBody?: boolean;
}

// TOKEN has three alternatives. Group 1 is text to skip: white space, the `?` of `?.`, the `async`
// of `async function`, and comments. Group 2 is a string, a number or a word. The rest is
// punctuation.
//
// In all of these patterns the closing delimiter is optional. A match therefore never fails after
// scanning a long way, which keeps the time linear.
const TOKEN =
  /(\s+|\?(?=\.\D)|async(?=\s+function\b)|\/\/.*|\/\*[^]*?(?:\*\/|$))|((["'])(?:\\[^]|(?!\3)[^])*\3?|\d[\w.]*|(?:\\u{\w+}|[\w$#\\]|[^\s\0-~])+)|\.\.\.|=>|\+\+|--|\?\?|[^]/y;
const REGEXP_TAIL = /(?:\\[^]|\[(?:\\[^]|[^\]])*]?|[^/])*\/?/y;
const TEMPLATE_TAIL = /(?:\\[^]|(?!\${)[^`])*(?:(\${)|`)?/y;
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

  function open(inside: Expectation, after: Expectation): void {
    brackets.push({ after, colons: inside === 'statement' ? 0 : Infinity });
    expected = inside;
  }

  while (position < source.length) {
    const [text, blank, word] = read(TOKEN);
    if (blank) continue;
    const closed = ')]}'.includes(text) ? brackets.pop() : undefined;
    yield { text, isWord: !!word, depth: brackets.length, previous };

    // After a dot, a keyword is only a property's name.
    const keyword = word && previous === '.' ? '' : text;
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
      const isHead = ['if', 'for', 'while', 'with'].includes(previous);
      open('operand', isHead ? 'statement' : 'operator');
    } else if ([';', 'do', 'else'].includes(keyword) || (text === ':' && !bracket.colons)) {
      expected = 'statement';
    } else if (text !== '++' && text !== '--') {
      if (text === '?') bracket.colons++;
      if (text === ':') bracket.colons--;
      if (keyword === 'function' || keyword === 'class') {
        bracket.awaitsBody = expected === 'operand';
      }
      const takesOperand: boolean =
        !word || PREFIX_KEYWORD.test(keyword) || (keyword === 'of' && expected === 'operator');
      expected = takesOperand ? 'operand' : 'operator';
    }
    // `for await (` opens the head of a loop, as `for (` does.
    if (previous !== 'for' || keyword !== 'await') previous = keyword;
  }
}
