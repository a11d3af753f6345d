/** Hands a generated member over to the user. */
import {
  afterTrailingComment,
  blankLineAbove,
  commentsAbove,
  insertion,
  lineStart,
  nextLine,
  removal,
  withLines,
  type Edit,
} from '../dart/edit/edits.js';
import { commentsIn } from '../dart/lexical/scanner.js';
import type { Region, RegionEntry } from '../dart/outline/outline.js';
import { coverageStart } from '../lints/comments.js';
import { printRecord } from './record.js';

/**
 * Moves the member, with its comments, out of the region and off the record. A member of a class goes
 * above the region. A companion goes below it, because its region must directly follow the owner.
 */
export function disown(text: string, region: Region, entry: RegionEntry): Edit[] {
  const comments = commentsIn(text).filter(({ start }) => start >= region.content.start);
  const start = commentsAbove(text, comments, entry.start)[0]?.start ?? entry.start;
  const end = afterTrailingComment(text, entry.end);
  // The comment that starts the range without coverage belongs to the region, and must not move out.
  const code = text.slice(start, end).replace(new RegExp(`${coverageStart}\\s*`), '');
  const lines = withLines(text, { start, end });
  const blankLine = blankLineAbove(text, lines.start);
  const taken = removal({
    start: blankLine ?? lines.start,
    end: blankLine === undefined ? (nextLine(text, lines.end) ?? lines.end) : lines.end,
  });
  const record = new Map([...region.record].filter(([name]) => name !== entry.generated));
  const recorded = { ...region.recordSpan, text: printRecord(record) };
  if (region.record.get(entry.generated ?? '')) {
    const rest = text.slice(region.recordSpan.end, region.end);
    return [taken, { ...recorded, end: region.end, text: `${recorded.text}${rest}\n\n${code}` }];
  }
  const indent = /^[ \t]*/.exec(text.slice(lineStart(text, region.start)))?.[0] ?? '';
  return [insertion(region.start, `${code}\n\n${indent}`), taken, recorded];
}
