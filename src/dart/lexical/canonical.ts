/** Normalizes Dart text, so that code can be compared whatever its layout. */
import { shortHashOf } from '../../code/hash.js';
import {
  commentsIn,
  isQuote,
  isSpace,
  isWordCharacter,
  skipComment,
  skipString,
  startsComment,
  tokensOf,
} from './scanner.js';

const comma = 44;
const slash = 47;

function isClosingBracket(code: number): boolean {
  return code === 41 || code === 93 || code === 125;
}

/**
 * `text` without comments, trailing commas and all white space but one space between words.
 * Two pieces of code have the same canonical form when a formatter could turn one into the other.
 */
export function canonical(text: string): string {
  let result = '';
  let kept = 0;
  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    // White space, quotes, the comma and the slash all come before the digits.
    if (code > slash) {
      at++;
      continue;
    }
    if (isQuote(code)) {
      at = skipString(text, at);
      continue;
    }
    const gapStart = code === comma ? at + 1 : at;
    const gapEnd = skipGap(text, gapStart);
    if (code === comma && isClosingBracket(text.charCodeAt(gapEnd))) {
      result += text.slice(kept, at);
      kept = gapEnd;
    } else if (gapEnd > gapStart) {
      const separatesWords =
        isWordCharacter(text.charCodeAt(gapStart - 1)) && isWordCharacter(text.charCodeAt(gapEnd));
      result += text.slice(kept, gapStart) + (separatesWords ? ' ' : '');
      kept = gapEnd;
    }
    at = Math.max(gapEnd, at + 1);
  }
  result += text.slice(kept);
  return result.includes('\r') ? result.replace(/\r\n?/g, '\n') : result;
}

/** The line breaks that the formatter adds where one line has no space, with the comma before one. */
const tightBreak = /(?:,\n *(?=[)\]}])|(?<=[([{])\n *|\n *(?=\??\.))/g;

/**
 * Whether the two have the same canonical form. That is evident, and far quicker to see, if joining
 * the lines of `laidOut` gives `other`.
 */
export function isSameCode(laidOut: string, other: string): boolean {
  const joined = laidOut.replace(tightBreak, '').replace(/\n+ */g, ' ');
  // A line break matters at the end of a comment, and in a string.
  const isEvident = joined === other && !/\/\/|'''|"""/.test(other);
  return isEvident || canonical(laidOut) === canonical(other);
}

function skipGap(text: string, start: number): number {
  for (let at = start; ;) {
    if (isSpace(text.charCodeAt(at))) at++;
    else if (startsComment(text, at)) at = skipComment(text, at);
    else return at;
  }
}

/** `text` on one line and without comments, fit to be copied into generated code. */
export function oneLine(text: string): string {
  if (!/[\r\n/]/.test(text)) return text;
  let result = '';
  let end = 0;
  let isAfterOpening = false;
  for (const token of tokensOf(text)) {
    if (token.kind === 'comment') continue;
    const spaced = token.start > end && !isAfterOpening && !/^[)\].]/.test(token.text);
    result += (spaced && result !== '' ? ' ' : '') + token.text;
    end = token.end;
    isAfterOpening = token.text === '(' || token.text === '[';
  }
  return result;
}

/** A short hash of the code and its comments. Layout makes no difference to it. */
export function fingerprint(text: string): string {
  const comments = text.includes('/') ? commentsIn(text) : [];
  const notes = comments.map(({ start, end }) => text.slice(start, end).trim()).join();
  return shortHashOf(canonical(text) + notes);
}
