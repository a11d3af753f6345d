/** Cuts Dart text into the kinds of its tokens, which the recognizers of the fast path step through. */
import { reservedWords } from '../../code/identifiers.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import {
  isQuote,
  isSpace,
  isWordCharacter,
  skipBraces,
  skipComment,
  skipString,
  startsComment,
} from '../lexical/scanner.js';

/** Words that are names in most places, and have a meaning of their own in a few. */
export const softKeywords: ReadonlySet<string> = new Set(
  `abstract as async base covariant export extension external factory Function get hide implements
  import interface late library mixin on operator part required sealed set show static typedef
  when`.split(/\s+/),
);

/** The operators of more than one character, by their first. There is no `>>`, as that may close two types. */
const longOperators = new Map(
  Object.entries({
    '.': ['...?', '...', '..'],
    '?': ['??=', '?..', '??', '?.'],
    '=': ['==', '=>'],
    '!': ['!='],
    '<': ['<='],
    '>': ['>='],
    '&': ['&&'],
    '|': ['||'],
    '+': ['++', '+='],
    '-': ['--', '-='],
    '~': ['~/'],
  }),
);

const number = /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w$])/y;

/** An escape that is surely legal, or the interpolation of a name. */
const plainEscape =
  /\\[^xu\r\n]|\\x[\da-fA-F]{2}|\\u[\da-fA-F]{4}|\\u\{[\da-fA-F]{1,6}\}|\$[A-Za-z_]/y;

/** A string on one line in which no character has a special meaning. */
const plainString = /(?!r?(?:'''|"""))(?:'[^'\\$\r\n]*'|"[^"\\$\r\n]*"|r'[^'\r\n]*'|r"[^"\r\n]*")/y;

const letterR = 114;

export const keywordList: readonly string[] = [...reservedWords, ...softKeywords];

/** A word's first letter and its length turn most names away, without cutting them out of the text. */
function groupOf(text: string, start: number, end: number): number {
  return text.charCodeAt(start) * 16 + Math.min(end - start, 15);
}

/** Each keyword has one copy here, because comparing two copies of a string is slower. */
const keywordGroups = Array.from({ length: 128 * 16 }, (): string[] | undefined => undefined);
for (const word of keywordList) (keywordGroups[groupOf(word, 0, word.length)] ??= []).push(word);

/** `base` is a common name for a field. It is a modifier only before another word. */
const endsOperand = /\s*[,;:.)}\]=&]/y;

function kindOfWord(text: string, start: number, end: number): string {
  const group = keywordGroups[groupOf(text, start, end)];
  let kind = 'name';
  if (group) for (const word of group) if (text.startsWith(word, start)) kind = word;
  return kind === 'base' && endOfMatch(endsOperand, text, end) !== undefined ? 'name' : kind;
}

function operatorAt(text: string, at: number): string {
  const first = text.charAt(at);
  const longer = longOperators.get(first);
  if (longer) for (const each of longer) if (text.startsWith(each, at)) return each;
  return first;
}

function endOfMatch(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/**
 * A keyword or an operator is its own text. The other kinds are `name`, `number` and `string`, and
 * `unusual` for a number or a string of a form that is left to the parser. The tokens of an
 * interpolated expression follow their string, between `${` and `}$`.
 */
export function tokenKinds(text: string): string[] {
  const tokens = new Tokens(text);
  tokens.add(0, text.length);
  return tokens.kinds;
}

export class Tokens {
  readonly kinds: string[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  constructor(readonly text: string) {}

  /** Adds the tokens between two offsets. `depth` counts the strings that they are inside of. */
  add(from: number, to: number, depth = 0): void {
    const { text } = this;
    for (let at = from; at < to;) {
      const code = text.charCodeAt(at);
      let end = at + 1;
      if (isSpace(code)) {
        // It only separates tokens.
      } else if (code >= 48 && code <= 57) {
        const numberEnd = endOfMatch(number, text, at);
        end = numberEnd ?? end;
        this.push(numberEnd === undefined ? 'unusual' : 'number', at, end);
      } else if (isQuote(code) || (code === letterR && isQuote(text.charCodeAt(end)))) {
        end = this.addString(at, depth);
      } else if (isWordCharacter(code)) {
        while (isWordCharacter(text.charCodeAt(end))) end++;
        this.push(kindOfWord(text, at, end), at, end);
      } else if (startsComment(text, at)) {
        end = skipComment(text, at);
        if (end >= text.length && text.charAt(at + 1) === '*') this.push('unusual', at, end);
      } else {
        const symbol = operatorAt(text, at);
        end = at + symbol.length;
        this.push(symbol, at, end);
      }
      at = end;
    }
  }

  private push(kind: string, start: number, end: number): void {
    this.kinds.push(kind);
    this.starts.push(start);
    this.ends.push(end);
  }

  /** Adds the string at `start`, and returns its end. */
  private addString(start: number, depth: number): number {
    const { text } = this;
    const plainEnd = endOfMatch(plainString, text, start);
    if (plainEnd !== undefined) {
      this.push('string', start, plainEnd);
      return plainEnd;
    }
    const isRaw = text.charCodeAt(start) === letterR;
    const end = skipString(text, isRaw ? start + 1 : start);
    const expressions = isRaw || depth > 2 ? undefined : interpolationsIn(text, start);
    this.push(expressions ? 'string' : 'unusual', start, end);
    for (const { start: open, end: close } of expressions ?? []) {
      this.push('${', open, open);
      this.add(open, close, depth + 1);
      this.push('}$', close, close);
      this.push('string', close, end);
    }
    return end;
  }
}

/**
 * Where the expressions stand that the string at `start` interpolates in braces. Undefined unless
 * the string is on one line and has only plain escapes.
 */
function interpolationsIn(text: string, start: number): Span[] | undefined {
  const quote = text.charAt(start);
  if (text.startsWith(quote.repeat(3), start)) return undefined;
  const expressions: Span[] = [];
  for (let at: number | undefined = start + 1; at !== undefined && at < text.length;) {
    const character: string = text.charAt(at);
    if (character === quote) return expressions;
    if (character === '\n' || character === '\r') return undefined;
    if (text.startsWith('${', at)) {
      const open: number = at + 2;
      at = skipBraces(text, at + 1);
      if (at !== undefined) expressions.push({ start: open, end: at - 1 });
    } else {
      at = character === '\\' || character === '$' ? endOfMatch(plainEscape, text, at) : at + 1;
    }
  }
  return undefined;
}
