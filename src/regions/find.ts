/** Finds the `// #region dartgen` blocks of a file and cuts them into members and comments. */
import { lineStart } from '../dart/edit/edits.js';
import { startAfterAnnotations } from '../dart/lexical/annotations.js';
import { canonical } from '../dart/lexical/canonical.js';
import { endOfMember, memberHeadAt } from '../dart/lexical/member-heads.js';
import { codeTokenAt, commentsIn, tokenAt } from '../dart/lexical/scanner.js';
import type { Region, RegionEntry } from '../dart/outline/outline.js';
import { contains, problemAt, type SourceText, type Span } from '../diagnostics/diagnostic.js';
import { nearest } from '../diagnostics/suggest.js';
import { parseRecord } from './record.js';
import { presumedRecord } from './unrecorded.js';

export const regionStart = '// #region dartgen';
export const regionEnd = '// #endregion';

const marker = /^\/\/\s*#\s*(region|endregion)\b[ \t]*(.*?)\s*$/;
const endMarker = /^(.*?endregion)([ \t]*\[([^\]]*)\])?/;

export function findRegions(source: SourceText): Region[] {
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
      const outer = open.find((candidate) => candidate.ours);
      if (ours && outer) throw unclosed(source, outer.span);
      open.push({ span, ours, label });
    } else if (kind === 'endregion') {
      const opening = open.pop();
      if (!opening) stray ??= span;
      else if (opening.ours) regions.push(readRegion(text, opening.span, span));
      else if (isOursMisspelt(text, opening.label, opening.span, span))
        throw (open.some(({ ours }) => ours) ? unclosed : misspelt)(source, opening.span);
    }
  }
  const left = open.find(({ ours }) => ours);
  if (left) throw unclosed(source, left.span);
  if (stray) {
    const hint = `Put '${regionStart}' back above the generated members, or remove this line.`;
    throw problemAt(
      'damaged-region',
      source,
      stray,
      'this marker ends a region that never starts',
      hint,
    );
  }
  return regions;
}

/**
 * Whether a region with another label is dartgen's, with a typo in its marker. The members must show
 * that too, because a user's label such as `darken` is as near to `dartgen` as a typo is.
 */
function isOursMisspelt(text: string, label: string, opening: Span, closing: Span): boolean {
  const isNear = label.includes('dartgen') || nearest(label, ['dartgen']) !== undefined;
  if (!isNear && !text.slice(closing.start, closing.end).includes('[')) return false;
  const { entries, isUnrecorded } = readRegion(text, opening, closing);
  const count = entries.filter(({ generated }) => generated !== undefined).length;
  return isUnrecorded ? isNear && count > 2 : count > 0;
}

function misspelt(source: SourceText, span: Span): Error {
  return problemAt(
    'damaged-region',
    source,
    span,
    'misspelt region marker',
    `Did you mean '${regionStart}'?`,
    regionStart,
  );
}

function unclosed(source: SourceText, span: Span): Error {
  const hint = `Put '${regionEnd}' back after its members.`;
  return problemAt('damaged-region', source, span, 'this region never ends', hint);
}

function readRegion(text: string, opening: Span, closing: Span): Region {
  const content = { start: opening.end, end: closing.start };
  const [, word = '', written = '', names] =
    endMarker.exec(text.slice(closing.start, closing.end)) ?? [];
  const recordStart = closing.start + word.length;
  const entries = entriesIn(text, content);
  const heads = entries.map(({ start, code }) => (code ? memberHeadAt(text, start) : undefined));
  const record =
    names === undefined
      ? presumedRecord(
          heads.flatMap((head, index) =>
            head ? { ...head, code: canonical(entries[index]?.code ?? '') } : [],
          ),
        )
      : parseRecord(names);
  return {
    start: opening.start,
    end: closing.end,
    content,
    entries: entries.map((entry, index) => {
      const name = heads[index]?.name;
      return name !== undefined && record.has(name) ? { ...entry, generated: name } : entry;
    }),
    record,
    isUnrecorded: names === undefined,
    recordSpan: { start: recordStart, end: recordStart + written.length },
  };
}

/** Cuts `content` into members and comments. */
export function entriesIn(text: string, content: Span): RegionEntry[] {
  const entries: RegionEntry[] = [];
  let token = tokenAt(text, content.start);
  while (token && token.start < content.end) {
    const { start } = token;
    if (token.kind === 'comment') {
      entries.push({ start, end: token.end });
    } else {
      const end = endOfMember(text, start, content.end);
      // What cannot be cut into members is left whole, for the parser to find the fault in.
      if (end === undefined) return [...entries, { start, end: content.end, code: '' }];
      entries.push({ start, end, code: text.slice(start, end) });
    }
    token = tokenAt(text, entries.at(-1)?.end ?? content.end);
  }
  return entries;
}

/** The names of the members of the top-level declaration `code`, with `?` for an unreadable one. */
export function memberNamesIn(code: string): string[] {
  const start = startAfterAnnotations(code, 0);
  const [head, name] =
    /^[\w ]*?\b(?:class|mixin(?! class )|extension) ([\w$]+)[^{;]*\{/.exec(code.slice(start)) ?? [];
  if (head === undefined) return [];
  const body = { start: start + head.length, end: code.length - 1 };
  return entriesIn(code, body).flatMap((entry) =>
    entry.code === undefined ? [] : (memberHeadAt(code, entry.start, name)?.name ?? '?'),
  );
}

const marginPatterns: RegExp[] = [];

/**
 * Whether a line inside the member starts as far left as the member does. If someone has deleted
 * the `;` of a generated member, it runs on into the next one, and this is the sign of it. The
 * line of the member's own name does not count, since it starts there after a long return type.
 */
export function mayHoldTwoMembers(text: string, { start, end, generated }: RegionEntry): boolean {
  const indent = start - lineStart(text, start);
  const code = text.slice(startAfterAnnotations(text, start), end);
  const atMargin = (marginPatterns[indent] ??= new RegExp(
    String.raw`[\r\n][ \t]{0,${indent}}(?:get )?([\w$]+|[@(])`,
    'g',
  ));
  atMargin.lastIndex = 0;
  const line = atMargin.exec(code);
  return line !== null && (line[1] !== generated || atMargin.test(code));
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

export function openingMarkerOf({ start, content }: Region): Span {
  return { start, end: content.start };
}

export function isInRegion(regions: readonly Region[], span: Span): boolean {
  return regions.some((region) => contains(region, span));
}
