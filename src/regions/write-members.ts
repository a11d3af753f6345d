/** Makes a class's region hold the wanted members, and keeps all that a person typed in it. */
import { flat, type Code } from '../code/code.js';
import { layOut } from '../code/layout.js';
import {
  afterTrailingComment,
  blankLineAbove,
  commentsAbove,
  insertion,
  lineStart,
  removal,
  startsLine,
  withLines,
  type Edit,
} from '../dart/edit/edits.js';
import { isSameCode } from '../dart/lexical/canonical.js';
import { codeTokenAt, commentsIn } from '../dart/lexical/scanner.js';
import type {
  Declaration,
  Member,
  Region,
  RegionEntry,
  RegionRecord,
} from '../dart/outline/outline.js';
import { problemAt, type SourceText, type Span } from '../diagnostics/diagnostic.js';
import type { FileStyle } from '../lints/rules.js';
import { withStringStyle } from '../lints/string-style.js';
import { compose } from './compose.js';
import { openingMarkerOf, regionEnd, regionStart } from './find.js';
import { checkedSyntax } from './generated-syntax.js';
import { printRecord, recordedName } from './record.js';
import { withToolComments, type RegionLayout } from './tool-comments.js';

export interface GeneratedMember {
  /** As the region's record spells it. */
  readonly name: string;
  readonly code: Code;
}

const indent = 2;
const margin = ' '.repeat(indent);
const lineBreak = `\n${margin}`;

/**
 * The edits that give a declaration a region with `members`. `replaced` are members that another tool
 * wrote. They are removed when the region is first made.
 */
export function writeRegion(
  source: SourceText,
  declaration: Declaration,
  members: readonly GeneratedMember[],
  replaced: readonly Member[],
  page: FileStyle,
): Edit[] {
  const { text } = source;
  const { region, body } = declaration;
  const at = (body?.end ?? declaration.end) - 1;
  const place = { indent, page, owner: declaration, offset: region?.start ?? at };
  const terminator = endOfValues(source, declaration);
  const record: RegionRecord = new Map(members.map(({ name }) => [name, undefined]));
  if (region) return [...terminator, ...updateRegion(source, region, members, record, place)];
  const taken = removeReplaced(text, replaced);
  const content = regionContent(source, taken.entries, members, record, place);
  const lines = `${margin}${regionStart}${content}${regionEnd}${printRecord(record)}\n`;
  if (body && text[at] === ';') {
    const opening = declaration.kind === 'enum' ? ` {${lineBreak};\n\n` : ' {\n';
    return [{ start: spacesBefore(text, at).start, end: body.end, text: `${opening}${lines}}` }];
  }
  return [
    ...terminator,
    ...valuesOnLines(text, declaration),
    ...taken.removals,
    newRegion(text, at, taken.removals, lines),
  ];
}

/** The edits for an existing region. Members that are the wanted ones stay, whatever their layout. */
export function updateRegion(
  source: SourceText,
  { entries, content, recordSpan }: Region,
  wanted: readonly GeneratedMember[],
  record: RegionRecord,
  place: RegionLayout,
): Edit[] {
  const present = new Map(
    entries.flatMap((entry) => (entry.generated === undefined ? [] : [[entry.generated, entry]])),
  );
  const current = new Map(
    wanted.flatMap((member) => {
      const entry = present.get(member.name);
      const code = withStringStyle(flat(member.code), place.page.lints);
      return entry?.code && isSameCode(entry.code, code) ? [[member, entry]] : [];
    }),
  );
  const printed = printRecord(record);
  const isRecorded = source.text.slice(recordSpan.start, recordSpan.end) === printed;
  const recording = isRecorded ? [] : [{ ...recordSpan, text: printed }];
  if (current.size === wanted.length && current.size === present.size) {
    const written = source.text.slice(content.start, content.end);
    const text = withToolComments(source.text, written, record, place);
    const isSame = text === written || text.replaceAll('\r', '') === written.replaceAll('\r', '');
    return isSame ? recording : [{ ...content, text }, ...recording];
  }
  return [
    { ...content, text: regionContent(source, entries, wanted, record, place, current) },
    ...recording,
  ];
}

/** Builds the text between the markers. The members in `current` keep their text. */
export function regionContent(
  { text }: SourceText,
  entries: readonly RegionEntry[],
  wanted: readonly GeneratedMember[],
  record: RegionRecord,
  place: RegionLayout,
  current?: ReadonlyMap<GeneratedMember, RegionEntry>,
): string {
  const newLine = `\n${' '.repeat(place.indent)}`;
  const render = ({ name, code }: GeneratedMember): string =>
    checkedSyntax(
      withStringStyle(layOut(code, place.indent, place.page, name), place.page.lints),
      place.indent === 0 ? 'library' : 'class',
    );
  const content = compose(text, entries, wanted, render, newLine, current);
  if (content === '') return newLine;
  // The formatter wants a blank line after a body in braces.
  const gap = /[^{]\}$/.test(content.slice(-2)) ? '\n' : '';
  return withToolComments(text, newLine + content + gap + newLine, record, place);
}

/** Removes the markers and what is generated between them, and leaves what was typed there. */
export function removeRegion({ text }: SourceText, region: Region): Edit {
  const newLine = `\n${' '.repeat(region.start - lineStart(text, region.start))}`;
  const note = /\/\/.*/.exec(text.slice(region.recordSpan.end, region.end)) ?? [];
  const rest = [compose(text, region.entries, [], () => '', newLine), ...note]
    .filter(Boolean)
    .join(newLine);
  if (rest !== '') return { start: region.start, end: region.end, text: rest };
  const lines = withLines(text, region);
  return removal({ start: blankLineAbove(text, lines.start) ?? lines.start, end: lines.end });
}

/** Adds the `;` after an enum's values, without which no members can follow. */
function endOfValues(source: SourceText, { kind, body, values, region }: Declaration): Edit[] {
  const last = values.at(-1);
  if (kind !== 'enum' || !body || !last) return [];
  const next = codeTokenAt(source.text, last.end);
  const comma = next?.text === ',' ? next : undefined;
  if (region && region.start < (comma ?? last).end) {
    const hint = "Put both of its markers after the enum's values.";
    throw problemAt(
      'damaged-region',
      source,
      openingMarkerOf(region),
      'this region starts in the wrong place',
      hint,
    );
  }
  if ((comma ? codeTokenAt(source.text, comma.end) : next)?.text === ';') return [];
  return [comma ? { start: comma.start, end: comma.end, text: ';' } : insertion(last.end, ';')];
}

/** Puts each value of an enum on a line of its own, as the formatter does once the enum has members. */
function valuesOnLines(text: string, { kind, body, values }: Declaration): Edit[] {
  if (kind !== 'enum' || !body) return [];
  const edits = values.flatMap(({ start }) =>
    startsLine(text, start) ? [] : [{ ...spacesBefore(text, start), text: lineBreak }],
  );
  const last = spacesBefore(text, body.end - 1);
  if (last.start < last.end && !startsLine(text, last.end)) edits.push(removal(last));
  return edits;
}

function spacesBefore(text: string, end: number): Span {
  let start = end;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return { start, end };
}

/** Removes another tool's members from their places. Their comments move into the new region. */
function removeReplaced(
  text: string,
  members: readonly Member[],
): { entries: RegionEntry[]; removals: Edit[] } {
  const entries: RegionEntry[] = [];
  const removals: Edit[] = [];
  const comments = members.length > 0 ? commentsIn(text) : [];
  for (const member of members) {
    const { start, end } = member;
    const above = commentsAbove(text, comments, start).filter(
      (comment) => !/^\/\/\s*#/.test(text.slice(comment.start, comment.end)),
    );
    const last = afterTrailingComment(text, end);
    const trailing = comments.filter((comment) => comment.start >= end && comment.end <= last);
    entries.push(...above, { start, end, code: '', generated: recordedName(member) }, ...trailing);
    const lines = withLines(text, { start: above[0]?.start ?? start, end: last });
    const isWhole = lines.end > last;
    const from = (isWhole ? blankLineAbove(text, lines.start) : undefined) ?? lines.start;
    removals.push(removal({ start: Math.max(from, removals.at(-1)?.end ?? 0), end: lines.end }));
  }
  return { entries, removals };
}

/** Inserts a region at the end of the body whose `}` is at `close`. */
function newRegion(text: string, close: number, removals: readonly Edit[], lines: string): Edit {
  const isOwnLine = startsLine(text, close);
  const at = isOwnLine ? lineStart(text, close) : close;
  const kept = removals.reduceRight((end, edit) => (edit.end === end ? edit.start : end), at);
  const isFirst = text.slice(0, kept).trimEnd().endsWith('{');
  const isSpaced = isFirst || (isOwnLine && blankLineAbove(text, kept) !== undefined);
  return insertion(at, (isOwnLine ? '' : '\n') + (isSpaced ? '' : '\n') + lines);
}
