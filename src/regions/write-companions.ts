/**
 * Writes companions: the top-level declarations that are generated for a class, such as `UserFields`
 * for `User`. They stand in a region right after their owner.
 */
import { flat } from '../code/code.js';
import { layOut } from '../code/layout.js';
import {
  afterTrailingComment,
  commentsAbove,
  insertion,
  nextLine,
  type Edit,
} from '../dart/edit/edits.js';
import { canonical } from '../dart/lexical/canonical.js';
import { commentsIn } from '../dart/lexical/scanner.js';
import type {
  Declaration,
  Member,
  Outline,
  Region,
  RegionEntry,
  RegionRecord,
} from '../dart/outline/outline.js';
import {
  contains,
  problemAt,
  type Diagnostic,
  type SourceText,
} from '../diagnostics/diagnostic.js';
import type { FileStyle } from '../lints/rules.js';
import { withStringStyle } from '../lints/string-style.js';
import { isInRegion, memberNamesIn, regionAfter, regionEnd, regionStart } from './find.js';
import { docCommentsKey, printRecord, recordedName } from './record.js';
import { unknownAuthorWarning } from './take-over.js';
import { mayBeCompanion } from './unrecorded.js';
import {
  regionContent,
  removeRegion,
  updateRegion,
  type GeneratedMember,
} from './write-members.js';

export interface CompanionContext {
  readonly file: { readonly source: SourceText; readonly outline: Outline };
  readonly page: FileStyle;
  readonly warn: (warning: Diagnostic) => void;
}

export function writeCompanions(
  context: CompanionContext,
  owner: Declaration,
  wanted: readonly GeneratedMember[],
): Edit[] {
  const { source, outline } = context.file;
  const region = regionAfter(source.text, outline.regions, owner);
  if (region) return updateCompanions(context, region, wanted);
  const members = wanted.filter(({ name }) => !isDeclaredByHand(outline, name));
  if (members.length === 0) return [];
  if (isInRegion(outline.regions, owner)) {
    const message = `${owner.name} needs a region of its own, but stands in one`;
    throw problemAt(
      'damaged-region',
      source,
      owner.nameSpan,
      message,
      'Move it out of the region.',
    );
  }
  const record = recordOf(members);
  const place = { indent: 0, page: context.page, offset: owner.end };
  const content = regionContent(source, [], members, record, place);
  return [newRegion(source.text, owner, `${content}${regionEnd}${printRecord(record)}`)];
}

/** Removes the companions of a class that was deleted, when no declaration is left above them. */
export function removeOrphanedCompanions(context: CompanionContext): Edit[] {
  const { source, outline } = context.file;
  const candidates = outline.regions.filter(({ record }) => [...record.values()].some(Boolean));
  if (candidates.length === 0) return [];
  const followers = new Set(
    outline.declarations.map((each) => regionAfter(source.text, outline.regions, each)),
  );
  return candidates
    .filter((region) => !followers.has(region))
    .flatMap((region) => updateCompanions(context, region, []));
}

function recordOf(companions: readonly GeneratedMember[]): RegionRecord {
  return new Map(
    companions.map(({ name, code }) => {
      const text = flat(code);
      const docs = docCommentsKey(text);
      return [name, [...memberNamesIn(text), ...(docs ? [docs] : [])]];
    }),
  );
}

/** A declaration of the user's wins over a companion of that name. */
function isDeclaredByHand(outline: Outline, name: string, except?: Region): boolean {
  return outline.declarations.some(
    (other) =>
      other.name === name &&
      !outline.regions.some(
        (region) => contains(region, other) && (region === except || region.record.has(name)),
      ),
  );
}

function updateCompanions(
  { file, page, warn }: CompanionContext,
  region: Region,
  wanted: readonly GeneratedMember[],
): Edit[] {
  const { source, outline } = file;
  // A region without a record is taken to hold what is wanted now.
  const written = region.isUnrecorded ? recordOf(wanted) : region.record;
  const inside = outline.declarations.filter((other) => contains(region, other));
  const owned = inside.filter(({ name }) => written.has(name));
  for (const { name, nameSpan } of region.isUnrecorded ? inside : []) {
    if (!written.has(name) && mayBeCompanion(name))
      warn(unknownAuthorWarning(source, nameSpan, name));
  }
  const except = region.isUnrecorded ? region : undefined;
  const members = wanted.filter(({ name }) => !isDeclaredByHand(outline, name, except));
  const withHandWritten = new Map(members.map((member) => [member.name, member]));
  for (const companion of owned) {
    const next = withHandWritten.get(companion.name);
    const handWritten = handWrittenMembers(source, companion, written, next);
    if (region.isUnrecorded)
      for (const { name, nameSpan } of handWritten)
        warn(unknownAuthorWarning(source, nameSpan, name));
    if (handWritten.length > 0)
      withHandWritten.set(
        companion.name,
        keepingMembers(source, companion, handWritten, next, page),
      );
  }
  if (members.length === 0 && owned.length === 0 && region.isUnrecorded) return [];
  const entries = region.entries.map((entry): RegionEntry => {
    const name = owned.find(({ start, end }) => start === entry.start && end === entry.end)?.name;
    if (name === undefined) return { ...entry, generated: undefined };
    const docs = docCommentsKey(source.text.slice(entry.start, entry.end));
    const recorded = written.get(name)?.find((item) => item.startsWith('///'));
    // Doc comments other than the recorded ones have been edited, and count as the user's.
    if (docs !== recorded) return { ...entry, generated: name };
    const isCurrent = docs === docCommentsKey(flat(withHandWritten.get(name)?.code ?? ''));
    return { ...entry, generated: name, hasGeneratedDocs: true, code: isCurrent ? entry.code : '' };
  });
  const place = { indent: 0, page, offset: region.start };
  return members.length === 0
    ? [removeRegion(source, { ...region, entries })]
    : updateRegion(
        source,
        { ...region, entries },
        [...withHandWritten.values()],
        recordOf(members),
        place,
      );
}

/**
 * The members of a companion that its record does not list. One that `next` has word for word does
 * not count, because a merge brings such members in without their names in the record.
 */
function handWrittenMembers(
  { text }: SourceText,
  companion: Declaration,
  written: RegionRecord,
  next: GeneratedMember | undefined,
): Member[] {
  const unseen = new Set(written.get(companion.name));
  const isWanted = ({ start, end }: Member): boolean =>
    next !== undefined && canonical(flat(next.code)).includes(canonical(text.slice(start, end)));
  return companion.members.filter(
    (member) => !unseen.delete(recordedName(member)) && !isWanted(member),
  );
}

/** `next` with the user's members at its end. If nothing else changes, they stay where they are. */
function keepingMembers(
  source: SourceText,
  companion: Declaration,
  handWritten: readonly Member[],
  next: GeneratedMember | undefined,
  page: FileStyle,
): GeneratedMember {
  const taken = next && memberNamesIn(flat(next.code));
  const lost = handWritten.find((member) => taken?.includes(recordedName(member)) ?? true);
  if (lost || !next) {
    const { name, nameSpan } = lost ?? companion;
    const message = `${companion.name} ${next ? `has a generated ${name} too` : `is no longer generated, and ${name} would be lost with it`}`;
    const hint = `Move ${name} elsewhere or delete it, or move ${companion.name} out of the region to own it.`;
    throw problemAt('code-in-region', source, nameSpan, message, hint);
  }
  const { text } = source;
  const comments = commentsIn(text);
  const spans = [...new Map(handWritten.map((member) => [member.start, member])).values()].map(
    ({ start, end }) => ({
      start: commentsAbove(text, comments, start)[0]?.start ?? start,
      end: afterTrailingComment(text, end),
    }),
  );
  const edges = [
    companion.start,
    ...spans.flatMap(({ start, end }) => [start, end]),
    companion.end,
  ];
  const rest = edges.flatMap((start, index) =>
    index % 2 === 0 ? text.slice(start, edges[index + 1]) : [],
  );
  if (canonical(rest.join(' ')) === canonical(withStringStyle(flat(next.code), page.lints)))
    return { ...next, code: text.slice(companion.start, companion.end) };
  const kept = spans.map(({ start, end }) => `\n\n  ${text.slice(start, end)}`).join('');
  return { ...next, code: `${layOut(next.code, 0, page).slice(0, -1).trimEnd()}${kept}\n}` };
}

function newRegion(text: string, declaration: Declaration, rest: string): Edit {
  const at = afterTrailingComment(text, declaration.end);
  const below = nextLine(text, at);
  const gap = below === undefined ? '\n\n' : nextLine(text, below) === undefined ? '\n' : '';
  return insertion(at, `\n\n${regionStart}${rest}${gap}`);
}
