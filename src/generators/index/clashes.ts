/** A library that exports two declarations of one name does not compile. */
import { dirname } from 'node:path';
import { admits } from '../../dart/directives.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { relativePath } from '../../project/paths.js';
import type { Origin } from '../../project/resolver.js';
import type { View } from '../../project/view.js';
import type { FolderContext } from '../generator.js';

export function refuseClashes({ view, output }: FolderContext, libraries: readonly string[]): void {
  const hiddenByIndex = new Set(view.summary(output.path)?.names);
  const exportsOf = exportedNames(view, output.path);
  const seen = new Map<string, Origin>();
  for (const library of libraries) {
    for (const [name, origin] of exportsOf(library)) {
      const earlier = seen.get(name) ?? origin;
      seen.set(name, earlier);
      if (earlier.library === origin.library || hiddenByIndex.has(name)) continue;
      const clash = view.declared(earlier, name) && view.declared(origin, name);
      if (!clash) continue;
      const index = view.relativePath(output.path);
      const uri = relativePath(dirname(output.path), library);
      throw problemAt(
        clash.source,
        clash.declaration.nameSpan,
        `${index} cannot export both this ${name} and the one in ${view.relativePath(earlier.library)}`,
        `Write "export '${uri}' hide ${name};" in ${index}, or list one of the files under 'exclude'.`,
      );
    }
  }
}

/** What a library exports, through relative URIs. The index itself is not followed. */
function exportedNames(
  view: View,
  index: string,
): (library: string) => ReadonlyMap<string, Origin> {
  const known = new Map([[index, new Map<string, Origin>()]]);
  const exportsOf = (library: string): ReadonlyMap<string, Origin> => {
    let names = known.get(library);
    if (names) return names;
    known.set(library, (names = new Map<string, Origin>()));
    for (const link of view.summary(library)?.links ?? []) {
      const target =
        link.kind === 'export' && !link.uri.includes(':')
          ? view.resolveUri(library, link.uri)
          : undefined;
      for (const [name, origin] of target === undefined ? [] : exportsOf(target)) {
        if (admits(link, name)) names.set(name, origin);
      }
    }
    for (const file of view.units(library)) {
      for (const name of view.summary(file)?.names ?? [])
        if (!name.startsWith('_')) names.set(name, { library, file });
    }
    return names;
  };
  return exportsOf;
}
