/** New names for top-level declarations, and the edits that make the code that uses them follow. */
import { impliedDomainOf } from '../../classes/counterparts.js';
import { prefixed } from '../../code/identifiers.js';
import { clauseOf } from '../../dart/edit/directive-text.js';
import { insertion, type Edit } from '../../dart/edit/edits.js';
import type { Combinator, Link } from '../../dart/lexical/directives.js';
import { findPragma } from '../../dart/outline/pragmas.js';
import type { SourceText, Span } from '../../diagnostics/diagnostic.js';
import { memoized } from '../../project/memoized.js';
import type { Lookup } from '../../project/resolve/resolver.js';
import type { View } from '../../project/view.js';
import { isInRegion } from '../../regions/find.js';
import type { LibraryFile } from '../libraries/declaration-groups.js';
import { docImportsIn } from '../libraries/doc-imports.js';
import { ownNameEdits } from './own-names.js';

export interface Rename {
  /** The path of the library that has the declaration. */
  readonly library: string;
  readonly oldName: string;
  readonly newName: string;
  /** The file of the declaration, and the place of its name there. */
  readonly source: SourceText;
  readonly nameSpan: Span;
  /** Set for a companion. Its generator renames it in regions, whose records list it by name. */
  readonly isGenerated?: boolean;
}

export class Renames {
  private readonly byOldName = new Map<string, Rename[]>();

  constructor(
    readonly view: View,
    readonly all: readonly Rename[],
  ) {
    for (const rename of all) memoized(this.byOldName, rename.oldName, () => []).push(rename);
  }

  /** The rename of the declaration that a look-up of `name` has found. */
  of(name: string, { origins }: Pick<Lookup, 'origins'>): Rename | undefined {
    return this.byOldName
      .get(name)
      ?.find(({ library }) => origins.some((origin) => origin.library === library));
  }

  /** The rename of the declaration that `name` means in the library `from`. */
  at(from: string, name: string, prefix?: string): Rename | undefined {
    if (!this.byOldName.has(name)) return undefined;
    return this.of(name, this.view.lookup(from, prefixed(prefix, name)));
  }

  /** The `show` or `hide` clause of a directive in the library `from`, with the new names. */
  renamedClause(
    from: string,
    link: Link,
    { kind, names }: Combinator = clauseOf(link),
  ): Combinator {
    const open = { ...link, combinators: undefined };
    const renamed = (name: string): string =>
      (this.byOldName.has(name) &&
        this.of(name, this.view.lookupThrough(from, open, name))?.newName) ||
      name;
    return { kind, names: names.map(renamed) };
  }

  /** The edits to the code of `unit`, which is a file of the library `from`. */
  editsIn(from: string, unit: LibraryFile): Edit[] {
    const edits = unit.references.flatMap((reference) => {
      const { kind, name, prefix, start, end } = reference;
      if (kind !== 'free' && kind !== 'comment') return [];
      const rename =
        this.at(from, name, prefix) ??
        (kind === 'comment' ? this.throughDocImports(from, name) : undefined);
      if (!rename || (rename.isGenerated && isInRegion(unit.outline.regions, reference))) return [];
      return { start, end, text: rename.newName };
    });
    return [...edits, ...this.domainsMadeExplicit(from, unit), ...this.ownNames(from, unit)];
  }

  /** The rename of what a doc import gives for `name`, if the library's code has no such name. */
  private throughDocImports(from: string, name: string): Rename | undefined {
    const { view } = this;
    if (!this.byOldName.has(name) || view.lookup(from, name).origins.length > 0) return undefined;
    const origins = docImportsIn(view.source(from)?.text ?? '').flatMap(
      ({ directive }) => view.lookupThrough(from, directive, name).origins,
    );
    return this.of(name, { origins });
  }

  /** Renames an imported class in the strings where it names itself, as the next import would. */
  private ownNames(from: string, { groups, source }: LibraryFile): Edit[] {
    return groups.flatMap(({ main }) => {
      const newName = findPragma(main, 'import') && this.at(from, main.name)?.newName;
      if (!newName) return [];
      return ownNameEdits(source.text, main, (name) => (name === main.name ? newName : undefined));
    });
  }

  /** Names the domain class in a DTO's marker where a rename would stop `AddressDto` from finding `Address`. */
  private domainsMadeExplicit(from: string, { groups, source }: LibraryFile): Edit[] {
    return groups.flatMap(({ main }) => {
      const implied = impliedDomainOf(main);
      const marker = findPragma(main, 'dto');
      if (implied === undefined || !marker || main.respelling) return [];
      const domain = this.at(from, implied)?.newName ?? implied;
      const isLost = domain !== implied || this.at(from, main.name) !== undefined;
      if (!isLost || this.view.lookup(from, implied).origins.length === 0) return [];
      if (!marker.options) return insertion(marker.span.end, `, ${domain}`);
      return insertion(source.text.indexOf('{', marker.options.start) + 1, `'domain': ${domain}, `);
    });
  }
}
