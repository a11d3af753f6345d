/** Makes a class's region hold the wanted members, and keeps all that a person typed in it. */
import { flat } from '../code/code.js';
import { layOut, type Page } from '../code/layout.js';
import { canonical } from '../dart/canonical.js';
import {
  afterTrailingComment,
  blankLineAbove,
  commentsAbove,
  insertion,
  lineBreaksBetween,
  lineStart,
  removal,
  startsLine,
  withLines,
  type Edit,
} from '../dart/edits.js';
import type { Declaration, Member } from '../dart/outline.js';
import { regionEnd, regionStart, type Region, type RegionEntry } from '../dart/regions.js';
import { commentsIn } from '../dart/scanner.js';
import { problemAt, type SourceText, type Span } from '../diagnostics/diagnostic.js';
import type { ClassOutput, GeneratedMember } from '../generators/generator.js';

const indent = 2;
const margin = ' '.repeat(indent);
const lineBreak = `\n${margin}`;

export function writeRegion(
  source: SourceText,
  declaration: Declaration,
  output: ClassOutput,
  page: Page,
): Edit[] {
  const { text } = source;
  const { region, body } = declaration;
  const render = ({ code }: GeneratedMember): string => layOut(code, indent, page);
  if (!region) {
    const taken = takeOver(text, output.replaced);
    const content = compose(text, taken.entries, output.members, render);
    const at = (body?.end ?? declaration.end) - 1;
    return [...taken.removals, newRegion(text, at, taken.removals, content)];
  }
  const entries = withEditedCopies(source, region, output.replaced);
  const present = new Map(
    entries.flatMap((entry) => (entry.generated === undefined ? [] : [[entry.generated, entry]])),
  );
  const current = new Map(
    output.members.flatMap((member) => {
      const entry = present.get(member.name);
      return entry?.code === canonical(flat(member.code)) ? [[member, entry]] : [];
    }),
  );
  if (current.size === output.members.length && current.size === present.size) return [];
  const content = compose(text, entries, output.members, render, current);
  return [{ ...region.content, text: fenced(content) }];
}

/** For a class that has lost its marker. */
export function removeRegion({ text }: SourceText, region: Region): Edit {
  const rest = compose(text, region.entries, [], () => '');
  if (rest !== '') return { start: region.start, end: region.end, text: rest };
  const lines = withLines(text, region);
  return removal({ start: blankLineAbove(text, lines.start) ?? lines.start, end: lines.end });
}

/** What stands between the markers. The formatter wants a blank line after a body in braces. */
function fenced(content: string): string {
  if (content === '') return lineBreak;
  return lineBreak + content + (/[^{]\}$/.test(content.slice(-2)) ? '\n' : '') + lineBreak;
}

function withEditedCopies(
  source: SourceText,
  { entries }: Region,
  edited: readonly Member[],
): RegionEntry[] {
  const isSame = (first: Span, second: Span): boolean =>
    first.start === second.start && first.end === second.end;
  const lost = edited.find((member) => !entries.some((entry) => isSame(entry, member)));
  if (lost) {
    const message = `dartgen cannot tell where ${lost.name} ends`;
    throw problemAt(source, lost.nameSpan, message, 'Move it out of the region, or delete it.');
  }
  return entries.map((entry) => {
    const member = edited.find((candidate) => isSame(entry, candidate));
    return member ? { ...entry, generated: member.name } : entry;
  });
}

/** Another tool's members leave their places, and their comments go with them into the region. */
function takeOver(
  text: string,
  members: readonly Member[],
): { entries: RegionEntry[]; removals: Edit[] } {
  const entries: RegionEntry[] = [];
  const removals: Edit[] = [];
  const comments = members.length > 0 ? commentsIn(text) : [];
  for (const { start, end, name } of members) {
    const above = commentsAbove(text, comments, start).filter(
      (comment) => !/^\/\/\s*#/.test(text.slice(comment.start, comment.end)),
    );
    const last = afterTrailingComment(text, end);
    const trailing = comments.filter((comment) => comment.start >= end && comment.end <= last);
    entries.push(...above, { start, end, code: '', generated: name }, ...trailing);
    const lines = withLines(text, { start: above[0]?.start ?? start, end: last });
    const isWhole = lines.end > last;
    const from = (isWhole ? blankLineAbove(text, lines.start) : undefined) ?? lines.start;
    removals.push(removal({ start: Math.max(from, removals.at(-1)?.end ?? 0), end: lines.end }));
  }
  return { entries, removals };
}

/** A region at the end of the body, whose `}` is at `close`. */
function newRegion(text: string, close: number, removals: readonly Edit[], content: string): Edit {
  const lines = `${margin}${regionStart}${fenced(content)}${regionEnd}\n`;
  const isOwnLine = startsLine(text, close);
  const at = isOwnLine ? lineStart(text, close) : close;
  const kept = removals.reduceRight((end, edit) => (edit.end === end ? edit.start : end), at);
  const isFirst = text.slice(0, kept).trimEnd().endsWith('{');
  const isSpaced = isFirst || (isOwnLine && blankLineAbove(text, kept) !== undefined);
  return insertion(at, (isOwnLine ? '' : '\n') + (isSpaced ? '' : '\n') + lines);
}

/** A member with the comments above and after it, or comments that stand alone. */
interface Block {
  readonly start: number;
  end: number;
  member?: RegionEntry;
}

function blocksOf(text: string, entries: readonly RegionEntry[]): Block[] {
  const blocks: Block[] = [];
  for (const entry of entries) {
    const last = blocks.at(-1);
    const breaks = last ? lineBreaksBetween(text, last.end, entry.start) : Infinity;
    const isAdjoining = last !== undefined && text.slice(last.end, entry.start).trim() === '';
    const member = entry.code === undefined ? undefined : entry;
    if (isAdjoining && (last.member ? breaks === 0 && !member : breaks < 2)) {
      last.end = entry.end;
      last.member ??= member;
    } else {
      blocks.push({ start: entry.start, end: entry.end, member });
    }
  }
  // What was typed in one run stays in one piece, with its own spacing.
  const joined: Block[] = [];
  for (const block of blocks) {
    const last = joined.at(-1);
    const isTyped = [last, block].every((each) => each && each.member?.generated === undefined);
    if (last && isTyped) last.end = block.end;
    else joined.push(block);
  }
  return joined;
}

/**
 * The wanted members in their order, each with the comments of its old copy and followed by what
 * was typed after that. A member in `current` keeps its text, however it was formatted.
 */
function compose(
  text: string,
  entries: readonly RegionEntry[],
  wanted: readonly GeneratedMember[],
  render: (member: GeneratedMember) => string,
  current: ReadonlyMap<GeneratedMember, RegionEntry> = new Map(),
): string {
  const first: string[] = [];
  const sections = new Map(
    wanted.map((member) => [member.name, { member, parts: [] as string[] }]),
  );
  let parts = first;
  for (const { start, end, member: old } of blocksOf(text, entries)) {
    const section = old?.generated === undefined ? undefined : sections.get(old.generated);
    parts = section?.parts ?? parts;
    if (old?.generated === undefined || (section && current.has(section.member))) {
      parts.push(text.slice(start, end));
      continue;
    }
    const code = text.slice(old.start, old.end);
    const inside = commentsIn(code).map(
      (comment) => code.slice(comment.start, comment.end) + lineBreak,
    );
    const replacement = section ? render(section.member) : '';
    const block =
      text.slice(start, old.start) + inside.join('') + replacement + text.slice(old.end, end);
    if (block.trim() !== '') parts.push(block.trim());
  }
  const members = [...sections.values()].flatMap((section) =>
    section.parts.length > 0 ? section.parts : render(section.member),
  );
  return [...first, ...members].join(`\n${lineBreak}`);
}
