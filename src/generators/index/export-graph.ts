/** Which names reach an index through its libraries' exports, on any platform. */
import { admits, type Link } from '../../dart/lexical/directives.js';
import { memoized } from '../../project/memoized.js';
import type { Origin } from '../../project/resolve/resolver.js';
import type { View } from '../../project/view.js';

/** A directive, with the library that it stands in. */
export interface PlacedLink {
  readonly library: string;
  readonly link: Link;
}

/** The files that a directive may mean: one, or for a conditional directive one for each platform. */
export function targetsOf(view: View, { library, link }: PlacedLink): string[] {
  return [link.uri, ...(link.alternatives ?? [])].flatMap(
    (uri) => view.resolveUri(library, uri) ?? [],
  );
}

/** The exports within the index's own package, without those that lead back to the index. */
export class ExportGraph {
  /** Every declaration of each public name. Most names have one. */
  readonly origins = new Map<string, Origin[]>();
  /** The conditional imports and exports of all the libraries in the graph. */
  readonly conditionals: PlacedLink[] = [];
  private readonly exportsTo = new Map<string, PlacedLink[]>();
  private readonly exportsFrom = new Map<string, string[]>();

  /** `ownLinks` are the directives that a person wrote in the index. */
  constructor(view: View, index: string, ownLinks: readonly Link[], libraries: readonly string[]) {
    const root = view.packageRoot(index);
    // The loop also visits what is added to the set while it runs.
    const reached = new Set([index, ...libraries]);
    for (const library of reached) {
      if (library !== index) this.addNames(view, library);
      for (const link of library === index ? ownLinks : (view.summary(library)?.links ?? [])) {
        const placed = { library, link };
        if (link.alternatives) this.conditionals.push(placed);
        if (link.kind !== 'export') continue;
        for (const target of targetsOf(view, placed)) {
          const isElsewhere = link.uri.includes(':') && view.packageRoot(target) !== root;
          if (target === index || isElsewhere) continue;
          reached.add(target);
          addTo(this.exportsTo, target, placed);
          addTo(this.exportsFrom, library, target);
        }
      }
    }
  }

  private addNames(view: View, library: string): void {
    const files = new Map<string, string>();
    for (const file of view.libraryFiles(library))
      for (const name of view.summary(file)?.names ?? []) files.set(name, file);
    for (const [name, file] of files)
      if (!name.startsWith('_')) addTo(this.origins, name, { library, file });
  }

  /** These libraries, and all that they export, directly or not. */
  withExported(libraries: Iterable<string>): Set<string> {
    const reached = new Set(libraries);
    for (const library of reached)
      for (const target of this.exportsFrom.get(library) ?? []) reached.add(target);
    return reached;
  }

  /**
   * For each library that declares or exports `name`, the declarations that it may mean there.
   * A library's own declaration hides those that it exports.
   */
  meaningsOf(name: string): Map<string, Origin[]> {
    const origins = this.origins.get(name) ?? [];
    const declaring = new Set(origins.map(({ library }) => library));
    const meanings = new Map<string, Origin[]>();
    for (const origin of origins) {
      const exporting = new Set([origin.library]);
      for (const target of exporting) {
        addTo(meanings, target, origin);
        for (const { library, link } of this.exportsTo.get(target) ?? [])
          if (admits(link, name) && !declaring.has(library)) exporting.add(library);
      }
    }
    return meanings;
  }
}

function addTo<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  memoized(lists, key, () => []).push(item);
}
