/**
 * Dart's lexical layer: where words, strings and comments begin and end.
 *
 * It answers the questions that are asked of many files or of much generated text, where a parse
 * would cost about fifty times as much.
 */
import type { Span } from '../../diagnostics/diagnostic.js';

export interface Token extends Span {
  readonly kind: 'word' | 'string' | 'comment' | 'symbol';
  readonly text: string;
}

const lineFeed = 10;
const carriageReturn = 13;
const doubleQuote = 34;
const dollar = 36;
const singleQuote = 39;
const star = 42;
const slash = 47;
const backslash = 92;
const letterR = 114;
const openBrace = 123;

export function isSpace(code: number): boolean {
  return code === 32 || code === lineFeed || code === carriageReturn || code === 9;
}

export function isWordCharacter(code: number): boolean {
  return (
    (code >= 97 && code <= 122) ||
    (code >= 65 && code <= 90) ||
    (code >= 48 && code <= 57) ||
    code === 95 ||
    code === dollar
  );
}

export function isQuote(code: number): boolean {
  return code === singleQuote || code === doubleQuote;
}

function isLineEnd(code: number): boolean {
  return code === lineFeed || code === carriageReturn;
}

export function startsComment(text: string, at: number): boolean {
  if (text.charCodeAt(at) !== slash) return false;
  const next = text.charCodeAt(at + 1);
  return next === slash || next === star;
}

/** Whether the comment at `start` is `///` or `/**`. */
export function isDocComment(text: string, start: number): boolean {
  return text.startsWith('///', start) || text.startsWith('/**', start);
}

/** The end of the comment at `start`. Block comments nest. */
export function skipComment(text: string, start: number): number {
  let at = start + 2;
  if (text.charCodeAt(start + 1) === slash) {
    while (at < text.length && !isLineEnd(text.charCodeAt(at))) at++;
    return at;
  }
  for (let depth = 1; depth > 0 && at < text.length;) {
    const change = text.startsWith('/*', at) ? 1 : text.startsWith('*/', at) ? -1 : 0;
    depth += change;
    at += change === 0 ? 1 : 2;
  }
  return at;
}

/** The end of the string whose opening quote is at `start`, or of its line if it is left open. */
export function skipString(text: string, start: number): number {
  return skipNested(text, start) ?? text.length;
}

/** The offset after the `}` that matches the `{` at `start`. */
export function skipBraces(text: string, start: number): number | undefined {
  return skipNested(text, start);
}

/**
 * The end of the string or the braces that open at `start`. Strings hold code and code holds strings,
 * to any depth, so what is open is kept in a list and not on the call stack.
 */
function skipNested(text: string, start: number): number | undefined {
  // Each is the offset of an opening quote or brace.
  const outer: number[] = [];
  let open = start;
  let at = afterOpening(text, start);
  for (;;) {
    const isString = isQuote(text.charCodeAt(open));
    const stop = isString ? stopInString(text, open, at) : stopInCode(text, at);
    if (stop >= text.length) return undefined;
    const code = text.charCodeAt(stop);
    if (code === openBrace || (!isString && isQuote(code))) {
      outer.push(open);
      open = stop;
      at = afterOpening(text, stop);
      continue;
    }
    // A string closes with as many quotes as it opens with, unless the end of its line closes it.
    at = isLineEnd(code) ? stop : stop + afterOpening(text, open) - open;
    const next = outer.pop();
    if (next === undefined) return at;
    open = next;
  }
}

function isTripleQuote(text: string, at: number): boolean {
  const quote = text.charCodeAt(at);
  return isQuote(quote) && text.charCodeAt(at + 1) === quote && text.charCodeAt(at + 2) === quote;
}

function afterOpening(text: string, open: number): number {
  return open + (isTripleQuote(text, open) ? 3 : 1);
}

/** The next brace of an interpolation in the string that starts at `open`, or else where it closes. */
function stopInString(text: string, open: number, from: number): number {
  const quote = text.charCodeAt(open);
  const raw = text.charCodeAt(open - 1) === letterR && !isWordCharacter(text.charCodeAt(open - 2));
  const multiline = isTripleQuote(text, open);
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) {
      if (!multiline || isTripleQuote(text, at)) return at;
    } else if (!multiline && isLineEnd(code)) {
      return at;
    } else if (!raw && code === backslash) {
      at++;
    } else if (!raw && code === dollar && text.charCodeAt(at + 1) === openBrace) {
      return at + 1;
    }
  }
  return text.length;
}

/** The next brace, or quote of a string that is not plain, outside comments. */
function stopInCode(text: string, from: number): number {
  for (let at = from; ;) {
    at = skipPlainCode(plainUntilBrace, text, at);
    if (text.charCodeAt(at) !== slash) return at;
    at = startsComment(text, at) ? skipComment(text, at) : at + 1;
  }
}

/**
 * A pattern for code up to one of `stops`, a slash, or a string that is more than letters between
 * single quotes. It steps over text many times as fast as a loop does. The bound on its repeats keeps
 * it within the stack.
 */
function plainCodeUntil(stops: string): RegExp {
  const plain = `[^${stops}'"/]*`;
  return new RegExp(String.raw`${plain}(?:'[^'\\$\r\n]+'${plain}){0,1000}`, 'y');
}

export function skipPlainCode(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : text.length;
}

const plainUntilBrace = plainCodeUntil('{}');

/** The first token at or after `from`. A symbol is one character, and a number is a word. */
export function tokenAt(text: string, from: number): Token | undefined {
  let start = from;
  while (isSpace(text.charCodeAt(start))) start++;
  if (start >= text.length) return undefined;
  const code = text.charCodeAt(start);
  let kind: Token['kind'] = 'symbol';
  let end = start + 1;
  if (isQuote(code) || (code === letterR && isQuote(text.charCodeAt(end)))) {
    kind = 'string';
    end = skipString(text, isQuote(code) ? start : end);
  } else if (isWordCharacter(code)) {
    kind = 'word';
    while (isWordCharacter(text.charCodeAt(end))) end++;
  } else if (startsComment(text, start)) {
    kind = 'comment';
    end = skipComment(text, start);
  }
  return { kind, start, end, text: text.slice(start, end) };
}

/** The first token at or after `from` that is not a comment. */
export function codeTokenAt(text: string, from: number): Token | undefined {
  let token = tokenAt(text, from);
  while (token?.kind === 'comment') token = tokenAt(text, token.end);
  return token;
}

export function tokensOf(text: string): Token[] {
  return tokensIn(text, 0, text.length);
}

export function tokensIn(text: string, start: number, end: number): Token[] {
  const tokens: Token[] = [];
  for (
    let token = tokenAt(text, start);
    token && token.start < end;
    token = tokenAt(text, token.end)
  )
    tokens.push(token);
  return tokens;
}

export function commentsIn(text: string): Span[] {
  const comments: Span[] = [];
  for (let at = skipPlainCode(plainUntilComment, text, 0); at < text.length;) {
    let end = at + 1;
    if (isQuote(text.charCodeAt(at))) end = skipString(text, at);
    else if (startsComment(text, at))
      comments.push({ start: at, end: (end = skipComment(text, at)) });
    at = skipPlainCode(plainUntilComment, text, end);
  }
  return comments;
}

const plainUntilComment = plainCodeUntil('');

/** How a token changes the depth of brackets. */
export function bracketChange({ kind, text }: Token): number {
  if (kind !== 'symbol') return 0;
  return '([{'.includes(text) ? 1 : ')]}'.includes(text) ? -1 : 0;
}

/** The offset after the bracket that matches `open`. */
export function skipBrackets(text: string, open: Token): number | undefined {
  if (open.text === '{') return skipBraces(text, open.start);
  let depth = 0;
  for (let token: Token | undefined = open; token;) {
    depth += bracketChange(token);
    if (depth === 0) return token.end;
    token = tokenAt(text, skipPlainCode(plainUntilBracket, text, token.end));
  }
  return undefined;
}

/** Steps over code up to a bracket, or up to a `;`, which may end a member. */
export const plainUntilBracket = plainCodeUntil(String.raw`()[\]{};`);
