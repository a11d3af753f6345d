/** Finds the `// #region dartgen` blocks of a file and cuts them into members and comments. */
import { problemAt, type SourceText, type Span } from '../diagnostics/diagnostic.js';
import { nearest } from '../diagnostics/suggest.js';
import { canonical } from './canonical.js';
import {
  codeTokenAt,
  commentsIn,
  isQuote,
  skipComment,
  skipString,
  startsComment,
  tokenAt,
} from './scanner.js';

export const regionStart = '// #region dartgen';
export const regionEnd = '// #endregion';

/** From the start of the opening marker to the end of the closing one. */
export interface Region extends Span {
  readonly content: Span;
  readonly entries: readonly RegionEntry[];
}

export interface RegionEntry extends Span {
  /** The canonical form of a member. A comment has none. */
  readonly code?: string;
  /** The member's name, if it has a shape that dartgen writes. */
  readonly generated?: string;
}

/** Given the canonical form of each member of a region, names those that dartgen wrote. */
export type Recognizer = (members: readonly string[]) => readonly (string | undefined)[];

const marker = /^\/\/\s*#\s*(region|endregion)\b[ \t]*(.*?)\s*$/;

export function findRegions(source: SourceText, recognize: Recognizer): Region[] {
  const { text } = source;
  if (!text.includes('region')) return [];
  const regions: Region[] = [];
  // People fold their own code with the same comments, so markers pair up like brackets.
  const open: { span: Span; ours: boolean; label: string }[] = [];
  let stray: Span | undefined;
  for (const span of commentsIn(text)) {
    const [, kind, label = ''] = marker.exec(text.slice(span.start, span.end)) ?? [];
    if (kind === 'region') {
      const ours = label === 'dartgen';
      if (!ours && nearest(label, ['dartgen'])) throw misspelt(source, span);
      const outer = open.find((candidate) => candidate.ours);
      if (ours && outer) throw unclosed(source, outer.span);
      open.push({ span, ours, label });
    } else if (kind === 'endregion') {
      const opening = open.pop();
      if (!opening) stray ??= span;
      else if (opening.ours) regions.push(readRegion(source, opening.span, span, recognize));
      else if (
        /^$|dartgen/.test(opening.label) &&
        isGenerated(readRegion(source, opening.span, span, recognize))
      )
        throw misspelt(source, opening.span);
    }
  }
  const left = open.find(({ ours }) => ours);
  if (left) throw unclosed(source, left.span);
  if (stray) {
    const hint = `Put '${regionStart}' back above the generated members, or remove this line.`;
    throw problemAt(source, stray, 'this marker ends a region that never starts', hint);
  }
  return regions;
}

/** A person's fold may hold a member or two that look like ours. */
function isGenerated({ entries }: Region): boolean {
  return entries.filter(({ generated }) => generated !== undefined).length > 3;
}

function misspelt(source: SourceText, span: Span): Error {
  return problemAt(source, span, 'misspelt region marker', `Did you mean '${regionStart}'?`);
}

function unclosed(source: SourceText, span: Span): Error {
  const hint = `Put '${regionEnd}' back after the generated members.`;
  return problemAt(source, span, 'this region never ends', hint);
}

function readRegion(
  source: SourceText,
  opening: Span,
  closing: Span,
  recognize: Recognizer,
): Region {
  const { text } = source;
  const content = { start: opening.end, end: closing.start };
  const entries: { start: number; end: number; code?: string; generated?: string }[] = [];
  let token = tokenAt(text, content.start);
  while (token && token.start < content.end) {
    const { start } = token;
    if (token.kind === 'comment') {
      entries.push({ start, end: token.end });
    } else {
      const end = endOfMember(text, start, content.end);
      // What cannot be cut into members is left whole, for the parser to find the fault in.
      if (end === undefined) {
        const rest = { start, end: content.end, code: '' };
        return { start: opening.start, end: closing.end, content, entries: [...entries, rest] };
      }
      entries.push({ start, end, code: canonical(text.slice(start, end)) });
    }
    token = tokenAt(text, entries.at(-1)?.end ?? content.end);
  }
  const members = entries.filter(({ code }) => code !== undefined);
  const names = recognize(members.map(({ code }) => code ?? ''));
  members.forEach((member, index) => (member.generated = names[index]));
  return { start: opening.start, end: closing.end, content, entries };
}

/** The end of the member at `start`. Undefined if it is not complete before `limit`. */
export function endOfMember(text: string, start: number, limit: number): number | undefined {
  let depth = 0;
  for (let at = start; at < limit; at++) {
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

/** The region that follows a top-level declaration, with only comments between. */
export function regionAfter(
  text: string,
  regions: readonly Region[],
  { end }: Span,
): Region | undefined {
  if (regions.length === 0) return undefined;
  const limit = codeTokenAt(text, end)?.start ?? text.length;
  if (!text.slice(end, limit).includes('dartgen')) return undefined;
  return regions.findLast(({ start }) => end <= start && start < limit);
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function isInRegion(regions: readonly Region[], span: Span): boolean {
  return regions.some((region) => contains(region, span));
}
