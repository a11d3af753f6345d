/** Updates the libraries that import or export the one that is split. */
import { clauseOf, showsNothing } from '../../dart/edit/directive-text.js';
import {
  admits,
  type Combinator,
  type Directive,
  type Link,
} from '../../dart/lexical/directives.js';
import { mapAll } from '../../diagnostics/diagnostic.js';
import { requireValidFile, type ProposedFile, type ProjectAccess } from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import { readLibrary, wholeUsage, type ParsedLibrary } from '../libraries/declaration-groups.js';
import { HeaderChanges } from '../libraries/header-changes.js';
import { isUnnecessary, isUsed, useOfImport, type ImportUse } from '../libraries/import-use.js';
import { affectedLibraries, renamedHeader, renameInLibrary } from '../rename/users.js';
import { docImportersOf, withNewDocImports } from './doc-imports.js';
import type { Move } from './moves.js';
import { splitClashes, type Split } from './split.js';

export interface Dependent {
  readonly path: string;
  readonly link: Link;
}

/** Every import and export of `library` in the project. */
export function dependentsOf(
  { view, root, dartFiles }: ProjectAccess,
  library: string,
): Dependent[] {
  return dartFiles(root).flatMap((path) => {
    const links = view.isReadable(path) ? view.summary(path)?.links : undefined;
    return (links ?? [])
      .filter((link) => leadsTo(view, path, link, library))
      .map((link) => ({ path, link }));
  });
}

function leadsTo(
  view: View,
  from: string,
  { kind, uri, alternatives = [] }: Link,
  library: string,
): boolean {
  return (
    (kind === 'import' || kind === 'export') &&
    [uri, ...alternatives].some((each) => view.resolveUri(from, each) === library)
  );
}

export function updateDependents(
  project: ProjectAccess,
  split: Split,
  dependents: readonly Dependent[],
): ProposedFile[] {
  const redirected = split.reexports ? [] : dependents.map(({ path }) => path);
  const documenting = split.reexports ? [] : docImportersOf(project, split.library.path);
  const affected = affectedLibraries(project, split.renames);
  const paths = new Set([...redirected, ...documenting, ...affected]);
  paths.delete(split.library.path);
  return mapAll([...paths], (path) => {
    const files = updateDependent(split, path);
    if (!documenting.includes(path)) return files;
    const library = readLibrary(split.view, path);
    return files.map((file) =>
      file.path === path ? { ...file, text: withNewDocImports(split, library, file.text) } : file,
    );
  }).flat();
}

function updateDependent(split: Split, path: string): ProposedFile[] {
  const { view, renames } = split;
  const { source, outline } = requireValidFile(view, path);
  const stale = outline.header.directives.filter(
    (directive) => !split.reexports && leadsTo(view, path, directive, split.library.path),
  );
  const imports = stale.filter(({ kind }) => kind === 'import');
  // A barrel's code need not be parsed.
  const library =
    imports.length > 0 || renames.all.length > 0 ? readLibrary(view, path) : undefined;
  const header = library ? renamedHeader(renames, library) : new HeaderChanges(source);
  const redirect = new Redirection(split, path, header);
  for (const directive of stale) {
    // An export must give all that it gave, and a part that is not built yet may use any of it.
    if (directive.kind === 'export' || !library || library.lacksPart) redirect.whole(directive);
    else redirect.byUse(directive, library);
  }
  if (library) return renameInLibrary(renames, library, header, splitClashes);
  return [{ ...source, text: header.apply(source.text) }];
}

/** Points the directives that name the split library, in the library at `path`, to the new files. */
class Redirection {
  constructor(
    private readonly split: Split,
    private readonly path: string,
    private readonly header: HeaderChanges,
  ) {}

  /** Adds a directive for each new file that has a name which `directive` let through. */
  whole(directive: Directive): void {
    const { split } = this;
    const moves = new Set(
      split.movedNames
        .filter((name) => admits(directive, name))
        .flatMap((name) => split.destinationOf(name) ?? []),
    );
    this.replace(directive, [...moves], true);
  }

  /** Imports the new files that the code uses, and drops the old import if the code can now do without it. */
  byUse(directive: Directive, library: ParsedLibrary): void {
    const { split, path } = this;
    const usage = wholeUsage(library);
    const useOf = (link: Link): ImportUse => useOfImport(split.view, path, link, usage);
    const others = library.own.outline.header.directives
      .filter((each) => each.kind === 'import' && each.prefix === directive.prefix)
      .filter((each) => !leadsTo(split.view, path, each, split.library.path))
      .map(useOf);
    const before = useOf(directive);
    const useIn = (move: Move | undefined): ImportUse => ({
      prefix: before.prefix,
      names: before.names.filter((each) => split.moveOf(each) === move),
      mayGiveMore: !move && before.mayGiveMore,
    });
    const used = split.moves.filter((move) => isUsed(useIn(move)));
    const wanted = used.filter((move) => !isUnnecessary(useIn(move), others));
    const left = useIn(undefined);
    // An import that the split does not affect is the user's to tidy.
    const isKept = used.length === 0 || (isUsed(left) && !isUnnecessary(left, others));
    this.replace(directive, wanted, isKept);
  }

  private replace(directive: Directive, moves: readonly Move[], isKept: boolean): void {
    const { split, path, header } = this;
    const asPackage = directive.uri.startsWith('package:');
    for (const move of moves)
      header.addLike(directive, this.clauseFor(directive, move), () =>
        split.view.uriFor(path, move.path, asPackage),
      );
    const left = this.clauseFor(directive, undefined);
    if (isKept && !showsNothing(left)) header.setClause(directive, left);
    else header.remove(directive, moves.length > 0);
  }

  /** The part of a directive's clause that is about one new file, or without a `move` about the old one. */
  private clauseFor(directive: Directive, move: Move | undefined): Combinator {
    const { split } = this;
    const { kind, names } = clauseOf(directive);
    return split.renames.renamedClause(this.path, directive, {
      kind,
      names: names.filter((name) => split.destinationOf(name) === move),
    });
  }
}
