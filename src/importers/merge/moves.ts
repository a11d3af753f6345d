/** Finds the sealed families that can leave their file, because the source wants them in another now. */
import { findPragma } from '../../dart/outline/pragmas.js';
import type { Declaration } from '../../dart/outline/outline.js';
import { memoized } from '../../project/memoized.js';
import { readOutline } from '../../regions/read-outline.js';
import type { FamilyMove } from '../reader.js';
import { valueOf } from './imported-declaration.js';
import { spanIfUntouched } from './obsolete-declarations.js';
import type { PreviousImport } from './previous-import.js';

interface FileFacts {
  readonly byId: ReadonlyMap<unknown, Declaration>;
  /** How many classes of the file name each type as their supertype. */
  readonly subtypeCounts: ReadonlyMap<string, number>;
}

/**
 * The ids of the declarations that move. A family moves only whole, and only if the user has neither
 * changed it nor added a subclass, since it is deleted in one file and printed anew in the other.
 */
export function movingIds(previous: PreviousImport, moves: readonly FamilyMove[]): string[] {
  const files = new Map<string, FileFacts>();
  return moves.flatMap(({ from, family }) => {
    const source = previous.declarations.get(from.id)?.source;
    const members = family.flatMap(({ id }) => previous.declarations.get(id) ?? []);
    const [root] = members;
    if (!source || !root || members.some((each) => each.source.path !== source.path)) return [];
    const { byId, subtypeCounts } = memoized(files, source.path, () => {
      const counts = new Map<string, number>();
      for (const [, name = ''] of source.text.matchAll(/\b(?:extends|implements|on)\s+(\w+)/g))
        counts.set(name, (counts.get(name) ?? 0) + 1);
      const idOf = (each: Declaration): unknown => valueOf(findPragma(each, 'import')?.options);
      const { declarations } = readOutline(source);
      return {
        byId: new Map(declarations.map((each) => [idOf(each), each])),
        subtypeCounts: counts,
      };
    });
    const isUntouched = members.every(({ id }) => {
      const [declaration, locked] = [byId.get(id), previous.lock?.declarations[id]];
      return declaration && locked && spanIfUntouched(source.text, declaration, locked);
    });
    const isWhole = subtypeCounts.get(root.name) === members.length - 1;
    return isUntouched && isWhole ? members.map(({ id }) => id) : [];
  });
}
