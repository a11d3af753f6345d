/** Cuts a library into groups of declarations that can only move whole, and finds what each refers to. */
import { impliedDomainOf } from '../../classes/counterparts.js';
import { readReferences, type Reference } from '../../dart/analysis/references.js';
import { afterTrailingComment, commentsAbove, lineBreaksBetween } from '../../dart/edit/edits.js';
import { commentsIn, isDocComment } from '../../dart/lexical/scanner.js';
import type { Declaration } from '../../dart/outline/outline.js';
import { contains, problemAt, type Span } from '../../diagnostics/diagnostic.js';
import type { DartFile } from '../../project/project.js';
import { requireValidFile } from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import { isInRegion, regionAfter } from '../../regions/find.js';
import { isBuilderOutput } from '../generated.js';
import { Usage } from './usage.js';
import { isAboutFile } from './file-comments.js';

/** A declaration with its comments, and with the declarations that are generated after it. */
export interface DeclarationGroup extends Span {
  readonly file: DartFile;
  readonly main: Declaration;
  readonly declarations: readonly Declaration[];
  readonly references: readonly Reference[];
  /** Whether the group stands in a region that no declaration owns. */
  readonly isGenerated: boolean;
}

export interface LibraryFile extends DartFile {
  readonly references: readonly Reference[];
  readonly groups: readonly DeclarationGroup[];
}

export interface ParsedLibrary {
  readonly path: string;
  readonly own: LibraryFile;
  /** The library's own file, and then its parts. */
  readonly units: readonly LibraryFile[];
  /** The URI of a part that a builder writes. */
  readonly builtPart?: string;
  /** Whether such a part is not built yet, so that the names it will use are unknown. */
  readonly lacksPart: boolean;
}

export function readLibrary(view: View, path: string): ParsedLibrary {
  const prefixes = view.imports(path).flatMap(({ prefix }) => prefix ?? []);
  const own = readUnit(requireValidFile(view, path), prefixes);
  const parts = own.outline.header.directives.filter(({ kind }) => kind === 'part');
  const units = parts.flatMap((part) => {
    const file = view.resolveUri(path, part.uri);
    if (file !== undefined && view.source(file))
      return readUnit(requireValidFile(view, file), prefixes);
    if (isBuilderOutput(part.uri)) return [];
    throw problemAt(
      'invalid-declaration',
      own.source,
      part,
      'this part cannot be found',
      'Correct the path, or remove the line.',
    );
  });
  const builtPart = parts.find(({ uri }) => isBuilderOutput(uri))?.uri;
  return { path, own, units: [own, ...units], builtPart, lacksPart: units.length < parts.length };
}

function readUnit(file: DartFile, prefixes: readonly string[]): LibraryFile {
  const { source, outline } = file;
  const { text } = source;
  const { declarations, references } = readReferences(source, outline.header.end, prefixes);
  const comments = commentsIn(text);
  const groups: DeclarationGroup[] = [];
  let [from, nextReference] = [outline.header.directives.at(-1)?.end ?? 0, 0];
  for (const main of declarations) {
    if (main.end <= from) continue;
    const region =
      main.annotations.length > 0 ? regionAfter(text, outline.regions, main) : undefined;
    const gapStart = from === 0 ? 0 : afterTrailingComment(text, from);
    const gap = comments.filter(({ start, end }) => start >= gapStart && end <= main.start);
    const span = {
      start: startOf(text, gap, main),
      end: region?.end ?? afterTrailingComment(text, main.end),
    };
    while ((references[nextReference]?.start ?? Infinity) < span.start) nextReference++;
    const first = nextReference;
    while ((references[nextReference]?.start ?? Infinity) < span.end) nextReference++;
    groups.push({
      ...span,
      file,
      main,
      declarations: declarations.filter((each) => contains(span, each)),
      references: references.slice(first, nextReference),
      isGenerated: isInRegion(outline.regions, main),
    });
    from = span.end;
  }
  return { ...file, references, groups };
}

/** Where a declaration's comments start. A doc comment counts at any distance, and others right above it. */
function startOf(text: string, gap: readonly Span[], { start }: Declaration): number {
  const barrier = gap.findLastIndex((comment) => isBarrier(text, gap, comment));
  const free = gap.slice(barrier + 1);
  const doc = free.find((comment) => isDocComment(text, comment.start));
  const first = Math.min(doc?.start ?? start, start);
  return commentsAbove(text, free, first)[0]?.start ?? first;
}

/** Whether a comment belongs to no declaration, and neither does any above it: a fold marker, or a file's header. */
function isBarrier(text: string, gap: readonly Span[], comment: Span): boolean {
  if (/^\/\/\s*#\s*(?:end)?region\b/.test(text.slice(comment.start, comment.end))) return true;
  const next = gap[gap.indexOf(comment) + 1];
  const endsBlock =
    !next ||
    lineBreaksBetween(text, comment.end, next.start) > 1 ||
    text.startsWith('///', next.start) !== text.startsWith('///', comment.start);
  return endsBlock && isAboutFile(text, comment);
}

/** What the code of `groups` uses, together with `more` references. */
export function usageOf(
  groups: readonly DeclarationGroup[],
  more: readonly Reference[] = [],
): Usage {
  const usage = new Usage().add(more, '');
  for (const { references, file, start, end, main } of groups) {
    usage.add(references, file.source.text.slice(start, end));
    const domain = impliedDomainOf(main);
    if (domain !== undefined) usage.addName(domain);
  }
  return usage;
}

/** What a whole library uses, with the references outside any group, as in the library's doc comment. */
export function wholeUsage(
  { units }: ParsedLibrary,
  without: ReadonlySet<DeclarationGroup> = new Set(),
): Usage {
  const groups = units.flatMap((unit) => unit.groups);
  const inGroups = new Set(groups.flatMap(({ references }) => references));
  const loose = units.flatMap(({ references }) => references.filter((each) => !inGroups.has(each)));
  return usageOf(
    groups.filter((group) => !without.has(group)),
    loose,
  );
}

/** Whether a declaration is private to its library, as an unnamed extension is too. */
export function isPrivate({ name }: Pick<Declaration, 'name'>): boolean {
  return name === '' || name.startsWith('_');
}

export function nameOf({ main }: DeclarationGroup): string {
  return main.name || 'an unnamed extension';
}
