/**
 * Finds the name and the end of a member from its tokens. Generated members are most of a file, and
 * their name is all that dartgen needs of them, so they never reach the parser.
 */
import { afterAnnotations } from './annotations.js';
import {
  codeTokenAt,
  isQuote,
  plainUntilBracket,
  skipBrackets,
  skipComment,
  skipPlainCode,
  skipString,
  startsComment,
  type Token,
} from './scanner.js';

export interface MemberHead {
  /** As a region's record spells it. */
  readonly name: string;
  readonly isStatic: boolean;
}

const modifiers = new Set(
  'abstract base const covariant external factory final interface late sealed static var'.split(
    ' ',
  ),
);

const typeKeywords = new Set(['class', 'enum', 'extension', 'mixin', 'typedef']);

/**
 * The head of the member or top-level declaration at `start`. Undefined unless the text has exactly
 * the form of one, so that half-typed code above a generated member never passes for a part of it.
 * `className` is needed only to know the constructor of a class whose name is in lower case.
 */
export function memberHeadAt(
  text: string,
  start: number,
  className?: string,
): MemberHead | undefined {
  let token = afterAnnotations(text, codeTokenAt(text, start));
  const written: string[] = [];
  for (; token && modifiers.has(token.text); token = after(text, token)) written.push(token.text);
  if (token?.text === 'mixin' && after(text, token)?.text === 'class') token = after(text, token);
  if (!token) return undefined;
  const isSurelyConstructor =
    written.includes('const') || written.includes('factory') || token.text === className;
  const name = typeKeywords.has(token.text)
    ? wordOf(after(text, token))
    : (constructorName(text, token, isSurelyConstructor) ??
      (written.length > 0 && after(text, token)?.text === '=' ? wordOf(token) : undefined) ??
      nameAfterType(text, skipType(text, token)));
  return name === undefined ? undefined : { name, isStatic: written.includes('static') };
}

function after(text: string, token: Token | undefined): Token | undefined {
  return token && codeTokenAt(text, token.end);
}

function wordOf(token: Token | undefined): string | undefined {
  return token?.kind === 'word' ? token.text : undefined;
}

/** `foo() {}` may as well be a method without a return type, so a name in lower case is not enough. */
function constructorName(text: string, first: Token, isSure: boolean): string | undefined {
  if (first.kind !== 'word' || first.text === 'Function') return undefined;
  const second = after(text, first);
  if (second?.text === '(') return isSure || /^[_$]*[A-Z]/.test(first.text) ? 'new' : undefined;
  const third = second?.text === '.' ? after(text, second) : undefined;
  if (third?.kind !== 'word' || after(text, third)?.text !== '(') return undefined;
  return third.text === 'new' ? 'new' : `.${third.text}`;
}

function nameAfterType(text: string, token: Token | undefined): string | undefined {
  if (token?.kind !== 'word') return undefined;
  const next = after(text, token);
  if (next?.kind === 'word')
    return token.text === 'get' ? next.text : token.text === 'set' ? `${next.text}=` : undefined;
  if (token.text === 'operator' && next) {
    const symbol = /^(?:==|[-+*])(?=\s*\()/.exec(text.slice(next.start, next.start + 20));
    return symbol?.[0];
  }
  return next && '(<=;'.includes(next.text) ? token.text : undefined;
}

/** The token after the type that starts at `first`. */
function skipType(text: string, first: Token): Token | undefined {
  let token: Token | undefined = first;
  if (token.text === '(') {
    token = skipOptional(text, skipParentheses(text, token), '?');
  } else if (token.text !== 'Function') {
    if (token.kind !== 'word') return undefined;
    token = after(text, token);
    if (token?.text === '.') token = after(text, after(text, token));
    token = skipOptional(text, skipTypeArguments(text, token), '?');
  }
  while (token?.text === 'Function') {
    token = skipTypeArguments(text, after(text, token));
    token = skipOptional(text, skipParentheses(text, token), '?');
  }
  return token;
}

function skipOptional(text: string, token: Token | undefined, symbol: string): Token | undefined {
  return token?.text === symbol ? after(text, token) : token;
}

function skipParentheses(text: string, token: Token | undefined): Token | undefined {
  if (token?.text !== '(') return token;
  const end = skipBrackets(text, token);
  return end === undefined ? undefined : codeTokenAt(text, end);
}

function skipTypeArguments(text: string, first: Token | undefined): Token | undefined {
  if (first?.text !== '<') return first;
  let depth = 0;
  for (let token: Token | undefined = first; token; token = after(text, token)) {
    if (token.text === ';' || token.text === '=') return undefined;
    if (token.text === '<') depth++;
    else if (token.text === '>' && --depth === 0) return after(text, token);
  }
  return undefined;
}

/** The end of the member at `start`. Undefined if it is not complete before `limit`. */
export function endOfMember(text: string, start: number, limit: number): number | undefined {
  let depth = 0;
  for (let at = start; at < limit; at++) {
    at = skipPlainCode(plainUntilBracket, text, at);
    if (at >= limit) break;
    const character = text[at];
    if (character === '(' || character === '[' || character === '{') {
      depth++;
    } else if (character === ')' || character === ']' || character === '}') {
      if (--depth < 0) return undefined;
      if (depth === 0 && character === '}' && startsMember(text, at + 1, limit)) return at + 1;
    } else if (character === ';') {
      if (depth === 0) return at + 1;
    } else if (isQuote(text.charCodeAt(at))) {
      at = skipString(text, at) - 1;
    } else if (character === '/' && startsComment(text, at)) {
      at = skipComment(text, at) - 1;
    }
  }
  return undefined;
}

/** Tells the `}` of a body from that of a literal, after which the expression goes on. */
function startsMember(text: string, at: number, limit: number): boolean {
  const next = codeTokenAt(text, at);
  if (!next || next.start >= limit) return true;
  if (next.kind === 'word') return next.text !== 'as' && next.text !== 'is';
  return next.text === '@' || next.text === '(' || next.text === '}';
}
