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
import { findRegions, mayHoldTwoMembers } from './find.js';
import { withoutGeneratedMembers } from './ownership.js';

export interface OutlineOptions {
  /** With false, all the text goes through the parser. This changes nothing but the speed. */
  readonly shortCut?: boolean;
  /** Tells, by its canonical form, a declaration in a region that need not be parsed or listed. */
  readonly isSkipped?: (code: string) => boolean;
}

/** The members that a region's record lists, which are most of a file, are not parsed. */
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
  const isShort = shortCut && !error;
  // Other files refer to a companion, so it is parsed like any top-level declaration.
  const isUnparsed = ({ record }: Region, entry: RegionEntry): boolean =>
    entry.generated === undefined
      ? entry.code !== undefined && isSkipped?.(canonical(entry.code)) === true
      : !record.get(entry.generated) && !mayHoldTwoMembers(source.text, entry);
  const unparsed = regions.flatMap((region) =>
    region.entries.filter((entry) => isUnparsed(region, entry)),
  );
  const quick = isShort
    ? readByFastPath(source.text, header.end, unparsed)
    : { declarations: [], members: [] };
  const directives = header.directives.filter(
    ({ start, end }) => isShort && isPlainDirective(source.text.slice(start, end)),
  );
  const omitted = [...directives, ...quick.declarations, ...quick.members, ...unparsed];
  const rest = without(source.text, omitted.sort(byStart));
  const parsed: Parsed = hasCode(rest.text)
    ? parseDeclarations(source, rest.text, rest.cuts)
    : { declarations: [] };
  const found = [...withMembers(parsed.declarations, quick.members), ...quick.declarations];
  found.sort(byStart);
  const placed = placeRegions(source, found, regions);
  error ??= parsed.error ?? placed.error;
  // The short cut may misplace an error, or take code out of the midst of something half typed.
  const isDoubtful = error !== undefined || (parsed.declarations.length > 0 && overlap(found));
  if (isShort && isDoubtful) return readOutline(source, { ...options, shortCut: false });
  const declarations = dtoAnnotation.test(source.text)
    ? placed.declarations.map((declaration) => withDtoPragmas(source.text, declaration))
    : placed.declarations;
  return { header, declarations, regions, error };
}

function byStart(first: Span, second: Span): number {
  return first.start - second.start;
}

/** A block comment counts as code, since it may be one that is never closed. */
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

function without(whole: string, spans: readonly Span[]): { text: string; cuts: Omission[] } {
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
    const marker = { start: region.start, end: region.content.start };
    if (cutsOneInTwo) {
      const hint = 'Put both of its markers between the members of one class.';
      return {
        declarations,
        error: errorAt(
          'damaged-region',
          source,
          marker,
          'this region starts or ends in the wrong place',
          hint,
        ),
      };
    }
    if (owner?.region) {
      const hint = 'Remove one of them, and move your own members out of it first.';
      return {
        declarations,
        error: errorAt(
          'damaged-region',
          source,
          marker,
          `${owner.name} has a second dartgen region`,
          hint,
        ),
      };
    }
    if (!owner) continue;
    const owned = withoutGeneratedMembers(source, owner, region);
    declarations[next] = owned.declaration;
    error ??= owned.error;
  }
  return { declarations, error };
}
