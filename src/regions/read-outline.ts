/** Reads a Dart file into its outline, leaving out the members that its regions record as generated. */
import { readByFastPath } from '../dart/fast-path/declarations.js';
import { isPlainDirective } from '../dart/fast-path/directives.js';
import { canonical } from '../dart/lexical/canonical.js';
import { readHeader } from '../dart/lexical/directives.js';
import { findMergeConflict } from '../dart/lexical/merge-conflicts.js';
import type { Declaration, Member, Outline, Region, RegionEntry } from '../dart/outline/outline.js';
import type { Omission } from '../dart/parser/nodes.js';
import { parseDeclarations, type Parsed } from '../dart/parser/parse-declarations.js';
import {
  contains,
  errorAt,
  Problem,
  type SourceText,
  type Span,
} from '../diagnostics/diagnostic.js';
import { dtoAnnotation, withDtoPragmas } from '../interop/dart_dto_generator/annotations.js';
import { findRegions, mayHoldTwoMembers, openingMarkerOf } from './find.js';
import { withoutGeneratedMembers } from './ownership.js';

export interface OutlineOptions {
  /** With false, the fast path is not used. This changes nothing but the speed. */
  readonly shortCut?: boolean;
  /** Tells, by its canonical form, a declaration in a region that need not be parsed or listed. */
  readonly isSkipped?: (code: string) => boolean;
}

/**
 * Reads a file's outline. The members that a region's record lists, which are most of a file, are not
 * read at all. The fast path reads what it can of the others, and the parser gets the rest.
 */
export function readOutline(source: SourceText, options: OutlineOptions = {}): Outline {
  const { shortCut = true, isSkipped } = options;
  let error = findMergeConflict(source);
  let regions: Region[] = [];
  try {
    if (!error) regions = findRegions(source);
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    error = problem.diagnostics[0];
  }
  const header = readHeader(source.text);
  const takesShortCut = shortCut && !error;
  // Other files refer to a companion, so it is parsed like any top-level declaration.
  const isUnparsed = ({ record }: Region, entry: RegionEntry): boolean =>
    entry.generated === undefined
      ? entry.code !== undefined && isSkipped?.(canonical(entry.code)) === true
      : !record.get(entry.generated) && !mayHoldTwoMembers(source.text, entry);
  const unparsed = regions.flatMap((region) =>
    region.entries.filter((entry) => isUnparsed(region, entry)),
  );
  const fast = takesShortCut
    ? readByFastPath(source.text, header.end, unparsed)
    : { declarations: [], members: [] };
  const directives = header.directives.filter(
    ({ start, end }) => takesShortCut && isPlainDirective(source.text.slice(start, end)),
  );
  const omitted = [...directives, ...fast.declarations, ...fast.members, ...unparsed];
  const rest = withoutSpans(source.text, omitted.sort(byStart));
  const parsed: Parsed = hasCode(rest.text)
    ? parseDeclarations(source, rest.text, rest.cuts)
    : { declarations: [] };
  const found = [...withMembers(parsed.declarations, fast.members), ...fast.declarations];
  found.sort(byStart);
  const placed = placeRegions(source, found, regions);
  error ??= parsed.error ?? placed.error;
  // The fast path may misplace an error, or take code out of something half typed. The parser decides.
  const isDoubtful = error !== undefined || (parsed.declarations.length > 0 && overlap(found));
  if (takesShortCut && isDoubtful) return readOutline(source, { ...options, shortCut: false });
  const declarations = dtoAnnotation.test(source.text)
    ? placed.declarations.map((declaration) => withDtoPragmas(source.text, declaration))
    : placed.declarations;
  return { header, declarations, regions, error };
}

function byStart(first: Span, second: Span): number {
  return first.start - second.start;
}

/** Whether anything is left to parse. A block comment counts, since it may never be closed. */
function hasCode(text: string): boolean {
  return /^[^\S\r\n]*(?!\/\/)\S/m.test(text);
}

/** Whether one of these declarations lies in another, or one of their members in another. */
function overlap(declarations: readonly Declaration[]): boolean {
  const hasNested = (spans: readonly Span[]): boolean =>
    spans.some(({ start }, index) => {
      const previous = spans[index - 1];
      return previous !== undefined && previous.start < start && start < previous.end;
    });
  return hasNested(declarations) || declarations.some(({ members }) => hasNested(members));
}

/** The text without `spans`, which are in order, and the cuts that lead its offsets back to the file. */
function withoutSpans(whole: string, spans: readonly Span[]): { text: string; cuts: Omission[] } {
  const cuts: Omission[] = [];
  let text = '';
  let kept = 0;
  for (const { start, end } of spans) {
    if (start < kept) continue;
    const between = whole.slice(kept, start);
    if (cuts.length > 0 && between.trim() === '') cuts.pop();
    else text += between;
    kept = end;
    cuts.push({ at: text.length, shift: kept - text.length });
  }
  return { text: text + whole.slice(kept), cuts };
}

/** Adds the members that the fast path has read to the declarations that the parser has read. */
function withMembers(
  declarations: readonly Declaration[],
  members: readonly Member[],
): Declaration[] {
  let next = 0;
  return declarations.map((declaration) => {
    const first = next;
    while ((members[next]?.end ?? Infinity) <= declaration.end) next++;
    if (next === first) return declaration;
    return {
      ...declaration,
      members: [...declaration.members, ...members.slice(first, next)].sort(byStart),
    };
  });
}

/** Gives each body its region. A region lies between members, or between top-level declarations. */
function placeRegions(
  source: SourceText,
  found: readonly Declaration[],
  regions: readonly Region[],
): Pick<Outline, 'declarations' | 'error'> {
  const declarations = [...found];
  let error: Outline['error'];
  let next = 0;
  for (const region of regions) {
    while ((declarations[next]?.end ?? Infinity) <= region.start) next++;
    const declaration = declarations[next];
    const owner = declaration?.body && contains(declaration.body, region) ? declaration : undefined;
    const neighbours = owner?.members ?? declarations.slice(next);
    const cutsOneInTwo = [region.start, region.end].some((offset) =>
      neighbours.some(({ start, end }) => start < offset && offset < end),
    );
    const damaged = (message: string, hint: string): Pick<Outline, 'declarations' | 'error'> => ({
      declarations,
      error: errorAt('damaged-region', source, openingMarkerOf(region), message, hint),
    });
    if (cutsOneInTwo)
      return damaged(
        'this region starts or ends in the wrong place',
        'Put both of its markers between the members of one class.',
      );
    if (owner?.region)
      return damaged(
        `${owner.name} has a second dartgen region`,
        'Remove one of them, and move your own members out of it first.',
      );
    if (!owner) continue;
    const owned = withoutGeneratedMembers(source, owner, region);
    declarations[next] = owned.declaration;
    error ??= owned.error;
  }
  return { declarations, error };
}
