/** Decides the directives of each new file of a split, and of what is left of the old one. */
import { dirname } from 'node:path';
import { clauseOf, hiding, showsNothing } from '../../dart/edit/directive-text.js';
import type { Combinator, Directive } from '../../dart/lexical/directives.js';
import { pathOfUri } from '../../project/files/paths.js';
import { memoized } from '../../project/memoized.js';
import { usageOf, wholeUsage } from '../libraries/declaration-groups.js';
import { isCommonFlutterName } from '../libraries/flutter-names.js';
import { HeaderChanges } from '../libraries/header-changes.js';
import {
  isUnnecessary,
  isUsed,
  showingOnly,
  takes,
  useOfImport,
  withCoreNames,
  type ImportUse,
} from '../libraries/import-use.js';
import type { Usage } from '../libraries/usage.js';
import type { Move } from './moves.js';
import { Siblings } from './siblings.js';
import type { Split } from './split.js';

const everything: Combinator = { kind: 'hide', names: [] };

/** What one file of the split takes from the old library's imports, and from the split's other files. */
interface FileNeeds {
  /** The old imports that the file has a use for. */
  readonly imports: ReadonlyMap<Directive, ImportUse>;
  /** By the move that makes each other file. The old file has none. */
  readonly siblings: ReadonlyMap<Move | undefined, ImportUse>;
  /** The uses of both kinds. */
  readonly all: readonly ImportUse[];
  /** The names that the file's code writes, and that another file of the split declares. */
  readonly borrowed: readonly string[];
}

export class FileImports {
  private readonly whole: Usage;
  private readonly siblings: Siblings;
  private readonly imports: readonly Directive[];
  private readonly exports: readonly Directive[];

  /** With `asPackage`, the files of the split name each other by `package:` URIs. */
  constructor(
    private readonly split: Split,
    private readonly asPackage: boolean,
  ) {
    const { directives } = split.library.own.outline.header;
    this.whole = wholeUsage(split.library);
    this.siblings = new Siblings(split.library);
    this.imports = directives.filter(({ kind }) => kind === 'import');
    this.exports = directives.filter(({ kind }) => kind === 'export');
  }

  /** The old file loses what the split has made useless. What was useless before is the user's to tidy. */
  ofOldFile(): HeaderChanges {
    const { split } = this;
    const { path, own, lacksPart } = split.library;
    const moved = new Set(split.moves.flatMap(({ groups }) => groups));
    const remaining = wholeUsage(split.library, moved);
    const needs = this.needsOf(undefined, remaining);
    const header = this.withSiblings(new HeaderChanges(own.source), path, needs);
    const usesBefore = new Map(
      this.imports.map((each) => {
        const use = this.useOf(each, this.whole, () => true);
        return [each, withCoreNames(use, each, this.whole)];
      }),
    );
    for (const [directive, before] of usesBefore) {
      const clause = this.clauseFor(directive, needs.borrowed);
      const now = withCoreNames(
        needs.imports.get(directive) ?? { names: [] },
        directive,
        remaining,
      );
      const wasUseful = isUsed(before) && !isUnnecessary(before, [...usesBefore.values()]);
      // A part that is not built yet may need any import.
      if (lacksPart || !isUsed(before)) this.setClause(header, directive, clause);
      else if (!isUsed(now) || (wasUseful && isUnnecessary(now, needs.all)))
        header.remove(directive, true);
      else {
        const isShown = (name: string): boolean => takes(now, name) || !takes(before, name);
        this.setClause(header, directive, showingOnly(clause, isShown));
      }
    }
    const exported = split.reexports ? split.movedNames : [];
    for (const directive of this.exports)
      this.setClause(header, directive, this.clauseFor(directive, exported));
    for (const move of split.reexports ? split.moves : [])
      header.add('export', split.view.uriFor(path, move.path, this.asPackage), everything);
    return header;
  }

  ofNewFile(move: Move): HeaderChanges {
    const { library, renames } = this.split;
    const needs = this.needsOf(move, usageOf(move.groups));
    const header = this.withSiblings(new HeaderChanges(library.own.source), move.path, needs);
    for (const [directive, use] of needs.imports) {
      const clause = showingOnly(this.clauseFor(directive, needs.borrowed), (name) =>
        takes(use, name),
      );
      if (showsNothing(clause) || isUnnecessary(use, needs.all)) continue;
      header.addLike(directive, renames.renamedClause(library.path, directive, clause), (uri) =>
        this.uriFrom(move.path, uri),
      );
    }
    return header;
  }

  private setClause(header: HeaderChanges, directive: Directive, clause: Combinator): void {
    const { library, renames } = this.split;
    header.setClause(directive, renames.renamedClause(library.path, directive, clause));
  }

  /** The needs of the file that the move `self` makes, or without one of the old file. */
  private needsOf(self: Move | undefined, usage: Usage): FileNeeds {
    const { split } = this;
    const isInSelf = (name: string): boolean => split.destinationOf(name) === self;
    const imports = new Map<Directive, ImportUse>();
    for (const directive of this.imports) {
      const use = this.useOf(directive, usage, isInSelf);
      // A barrel may lead back to the split library. That alone is no reason to import it.
      const names = use.names.filter((each) => use.prefix !== undefined || !split.isOwn(each));
      if (isUsed({ ...use, names })) imports.set(directive, use);
    }

    const taken = this.siblings
      .usedBy(usage)
      .filter(({ name }) => !isInSelf(name))
      .map(({ name }) => ({ name, library: split.library.path }));
    const siblings = new Map<Move | undefined, { names: typeof taken }>();
    for (const each of taken)
      memoized(siblings, split.moveOf(each), () => ({ names: [] })).names.push(each);
    // If the old file exports the new ones, an import of it gives their names too.
    if (siblings.has(undefined) && split.reexports && this.exports.length === 0)
      siblings.set(undefined, { names: taken });

    // An extension applies whatever else has its name, so only a name that is written can clash.
    const borrowed = taken.map(({ name }) => name).filter((name) => usage.namesAfter().has(name));
    return { imports, siblings, all: [...imports.values(), ...siblings.values()], borrowed };
  }

  /** What `usage` takes from an import. `isLocal` tells the library's declarations that are in the same file. */
  private useOf(link: Directive, usage: Usage, isLocal: (name: string) => boolean): ImportUse {
    const { split } = this;
    const use = useOfImport(split.view, split.library.path, link, usage, this.whole);
    if (link.prefix !== undefined) return use;
    return { ...use, names: use.names.filter((each) => !split.isOwn(each) || !isLocal(each.name)) };
  }

  /** Adds the imports of the split's other files to the `header` of the file at `path`. */
  private withSiblings(header: HeaderChanges, path: string, needs: FileNeeds): HeaderChanges {
    const { view, library } = this.split;
    for (const [home, use] of needs.siblings) {
      if (isUnnecessary(use, needs.all)) continue;
      const names = [...new Set(use.names.map(({ name }) => name))].sort();
      // What the old library exports was never in scope in it.
      const clause: Combinator =
        !home && this.exports.length > 0 ? { kind: 'show', names } : everything;
      header.add('import', view.uriFor(path, home?.path ?? library.path, this.asPackage), clause);
    }
    return header;
  }

  /**
   * A directive's clause, hiding those of `names` for which it gives another declaration. The library's
   * own declaration won while it was local, but would be ambiguous as an import.
   */
  private clauseFor(directive: Directive, names: readonly string[]): Combinator {
    const { split } = this;
    const { path } = split.library;
    const clause = clauseOf(directive);
    const clashes = names.filter((name) => {
      if (directive.prefix !== undefined || split.renames.at(path, name)) return false;
      const { origins, unreadable } = split.view.lookupThrough(path, directive, name);
      // An imported name of the SDK gives way to any other.
      const rivals = origins.filter(
        ({ file }) => file !== undefined || directive.kind !== 'import',
      );
      return (
        (clause.kind === 'show' && unreadable.length > 0) ||
        rivals.some((origin) => !split.isOwn(origin)) ||
        unreadable.some((uri) => isCommonFlutterName(uri, name))
      );
    });
    return hiding(clause, [...new Set(clashes)]);
  }

  /** A URI of the old file as the new `file` must spell it. */
  uriFrom(file: string, uri: string): string {
    const { view, library } = this.split;
    const changes = pathOfUri(uri) !== undefined && dirname(file) !== dirname(library.path);
    const target = changes ? view.resolveUri(library.path, uri) : undefined;
    return target === undefined ? uri : view.uriFor(file, target, false);
  }
}
