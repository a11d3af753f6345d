/** A library that exports two declarations of one name does not compile. */
import { dirname } from 'node:path';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { relativePath } from '../../project/paths.js';
import type { Origin } from '../../project/resolver.js';
import type { FolderContext } from '../generator.js';

export function refuseClashes({ view, output }: FolderContext, libraries: readonly string[]): void {
  const hiddenByIndex = new Set(view.summary(output.path)?.names);
  const seen = new Map<string, Origin>();
  for (const library of libraries) {
    for (const file of view.units(library)) {
      for (const name of view.summary(file)?.names ?? []) {
        if (name.startsWith('_') || hiddenByIndex.has(name)) continue;
        const earlier = seen.get(name) ?? { library, file };
        seen.set(name, earlier);
        const clash =
          earlier.library !== library &&
          view.declared(earlier, name) &&
          view.declared({ library, file }, name);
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
}
