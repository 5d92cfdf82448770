export interface Token {
  readonly text: string;
  /** A name, a keyword, a number or a string. */
  readonly isWord: boolean;
  /** How many brackets are open around it. */
  readonly depth: number;
  /** The text of the token before it. */
  readonly previous: string;
}

/**
 * What the next token may be. It decides whether `/` divides, and whether `{` opens a block.
 * `'template'` is the text after the brace that closes `${`.
 */
type Expectation = 'operator' | 'operand' | 'statement' | 'template';

interface Bracket {
  /** What may follow once it closes. */
  readonly after: Expectation;
  /** How many colons to come are an expression's. In a block, others end a label or a case. */
  colons: number;
  /** Whether the next `{` in it is the body of a function or class expression. */
  awaitsBody?: boolean;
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

/** Splits source text, as far as it is read. Leaves out comments, and what is inside a literal. */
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
