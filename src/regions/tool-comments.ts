/**
 * Puts the comments for the analyzer and for package:coverage into a region. They are worked out
 * from the lines as they stand, so they follow the code when a formatter has rewrapped it.
 */
import { lineStart } from '../dart/edit/edits.js';
import { startAfterAnnotations } from '../dart/lexical/annotations.js';
import { memberHeadAt } from '../dart/lexical/member-heads.js';
import { tokensIn } from '../dart/lexical/scanner.js';
import type { Declaration, RegionRecord } from '../dart/outline/outline.js';
import type { Span } from '../diagnostics/diagnostic.js';
import { isBuilderName, mayHaveUnusedMembers } from '../lints/builder-findings.js';
import {
  coverageEnd,
  coverageStart,
  ignoreLine,
  ignoreLineWithWarnings,
  ignoresAllLints,
  withoutToolComments,
} from '../lints/comments.js';
import {
  deprecatedNamesIn,
  isSuspiciousLine,
  suspiciousHeadOffsets,
  type Surroundings,
} from '../lints/findings.js';
import { areDemanding, type FileStyle } from '../lints/rules.js';
import { entriesIn, regionEnd } from './find.js';
import { printRecord } from './record.js';

/** Where a region stands, and the style that its file asks for. */
export interface RegionLayout {
  readonly indent: number;
  readonly page: FileStyle;
  /** The class that holds the region. Absent for a region of companions. */
  readonly owner?: Declaration;
  /** The offset of the region in its file, or of the place where it will be. */
  readonly offset: number;
}

/**
 * Gives `content` the comments that it needs, and no others. It is the text between the markers of a
 * region, and `file` is the text of the whole file.
 */
export function withToolComments(
  file: string,
  content: string,
  record: RegionRecord,
  { indent, page, owner, offset }: RegionLayout,
): string {
  const { lints, countsForCoverage } = page;
  let text = withoutToolComments(content);
  const isBuilderCode = !owner && [...record.keys()].some(isBuilderName);
  const needsIgnores = (isBuilderCode || areDemanding(lints)) && !ignoresAllLints(file);
  if (!needsIgnores && countsForCoverage) return text;
  const newLine = `\n${' '.repeat(indent)}`;
  if (needsIgnores)
    text = withIgnores(text, record, {
      lints,
      isInUsersClass: owner !== undefined,
      isImmutable: /@(?:\w+\.)?immutable\b/.test(
        owner ? file.slice(owner.start, owner.nameSpan.start) : '',
      ),
      isBuilderCode,
      deprecatedNames: deprecatedNamesIn(file, lints),
    });
  // package:coverage refuses a file in which one ignored range starts inside another.
  if (
    !countsForCoverage &&
    !opensCoverageRange(file.slice(0, offset)) &&
    !text.includes('coverage:ignore-start')
  )
    text = `${newLine}${coverageStart}${text}${coverageEnd}${newLine}`;
  const isEndTooLong = indent + regionEnd.length + printRecord(record).length > 80;
  return needsIgnores && isEndTooLong && lints.has('lines_longer_than_80_chars')
    ? `${text}${ignoreLine}${newLine}`
    : text;
}

function opensCoverageRange(text: string): boolean {
  return text.lastIndexOf('coverage:ignore-start') > text.lastIndexOf('coverage:ignore-end');
}

function withIgnores(text: string, record: RegionRecord, surroundings: Surroundings): string {
  const offsets = suspiciousOffsets(text, { start: 0, end: text.length }, record, surroundings);
  const lines = [...new Set(offsets.map((offset) => lineStart(text, offset)))];
  const comment = surroundings.isBuilderCode ? ignoreLineWithWarnings : ignoreLine;
  let result = '';
  let kept = 0;
  for (const start of lines.sort((first, second) => first - second)) {
    const [, margin = '', closing] =
      /^([ \t]*)([)\]}])?/.exec(text.slice(start, start + 200)) ?? [];
    // The formatter indents a comment above a closing bracket like the items before it.
    result += `${text.slice(kept, start)}${margin}${closing ? '  ' : ''}${comment}\n`;
    kept = start;
  }
  return result + text.slice(kept);
}

/** The places in the recorded declarations of `span` that may have a finding. The user's are passed over. */
function suspiciousOffsets(
  text: string,
  span: Span,
  record: RegionRecord,
  surroundings: Surroundings,
): number[] {
  return entriesIn(text, span).flatMap((entry) => {
    if (entry.code === undefined)
      return isLongBuilderDoc(text, entry, surroundings) ? entry.start : [];
    const head = entry.code ? memberHeadAt(text, entry.start) : undefined;
    if (!head || !record.has(head.name)) return [];
    const members = record.get(head.name) ?? [];
    const bodyStart = members.length > 0 ? text.indexOf('{', entry.start) + 1 : 0;
    const own = bodyStart > 0 ? { start: entry.start, end: bodyStart } : entry;
    const offsets = [
      ...suspiciousHeadOffsets(text, own, head, surroundings),
      ...linesOf(text, own)
        .filter(({ start, end }) => isSuspiciousLine(text.slice(start, end), surroundings))
        .map(({ start }) => start),
    ];
    if (bodyStart === 0) return offsets;
    const body = { start: bodyStart, end: entry.end - 1 };
    const listed = new Map(members.map((name) => [name, undefined]));
    if (surroundings.isBuilderCode && mayHaveUnusedMembers(text.slice(own.start, own.end)))
      offsets.push(
        ...entriesIn(text, body).flatMap(({ start, code }) =>
          code ? startAfterAnnotations(text, start) : [],
        ),
      );
    return [...offsets, ...suspiciousOffsets(text, body, listed, surroundings)];
  });
}

/** Whether a doc comment of freezed's is too long. Those name the class, and are never wrapped. */
function isLongBuilderDoc(
  text: string,
  { start, end }: Span,
  { isBuilderCode, lints }: Surroundings,
): boolean {
  return (
    isBuilderCode &&
    lints.has('lines_longer_than_80_chars') &&
    text.startsWith('///', start) &&
    end - lineStart(text, start) > 80
  );
}

/** The lines that start with code. One that starts inside a string cannot have a comment above it. */
function linesOf(text: string, { start, end }: Span): Span[] {
  const first = lineStart(text, start);
  const code = text.slice(first, end);
  const lines = [...code.matchAll(/^[ \t]*(?!\/\/)\S.*/gm)].map(({ index, 0: line }) => ({
    start: first + index,
    end: first + index + line.length,
  }));
  if (!/'''|"""|\/\*/.test(code)) return lines;
  const tokens = tokensIn(text, start, end);
  return lines.filter(
    (line) => !tokens.some((token) => token.start < line.start && line.start < token.end),
  );
}
