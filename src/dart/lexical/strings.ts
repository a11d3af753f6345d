/** The value of a string literal. */
import type { Span } from '../../diagnostics/diagnostic.js';
import { tokensOf } from './scanner.js';

const simpleEscapes: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  v: '\v',
};

const escapeOrDollar = /\\(?:u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|([^]))|\$/g;

/** The text that adjacent string tokens stand for. Undefined if one of them interpolates. */
export function stringValue(tokens: readonly string[]): string | undefined {
  const values = tokens.map(tokenValue);
  return values.includes(undefined) ? undefined : values.join('');
}

function tokenValue(token: string): string | undefined {
  const raw = token.startsWith('r');
  const quoted = raw ? token.slice(1) : token;
  const multiline = quoted.startsWith("'''") || quoted.startsWith('"""');
  const body = multiline
    ? quoted
        .slice(3, -3)
        .replace(/\r\n?/g, '\n')
        .replace(/^[ \t]*\\?\n/, '')
    : quoted.slice(1, -1);
  if (raw || !/[\\$]/.test(body)) return body;

  let value = '';
  let kept = 0;
  for (const match of body.matchAll(escapeOrDollar)) {
    const [whole, braced, four, two, character] = match;
    const codePoint = parseInt(braced ?? four ?? two ?? '0', 16);
    if (whole === '$' || codePoint > 0x10ffff) return undefined;
    value += body.slice(kept, match.index);
    value +=
      character === undefined
        ? String.fromCodePoint(codePoint)
        : (simpleEscapes[character] ?? character);
    kept = match.index + whole.length;
  }
  return value + body.slice(kept);
}

/** The text before, between and after the interpolations of adjacent literals. */
export function textsAround(
  text: string,
  literal: Span,
  interpolations: readonly Span[],
): string[] | undefined {
  const edges = [
    literal.start,
    ...interpolations.flatMap(({ start, end }) => [start, end]),
    literal.end,
  ];
  const pieces = edges.flatMap((start, index) =>
    index % 2 === 0 ? text.slice(start, edges[index + 1]) : [],
  );
  // U+FFFF marks the joints. If the text has that character too, the count below does not match.
  const tokens = tokensOf(pieces.join('\uFFFF')).filter(({ kind }) => kind === 'string');
  const texts = stringValue(tokens.map((token) => token.text))?.split('\uFFFF');
  return texts?.length === pieces.length ? texts : undefined;
}
