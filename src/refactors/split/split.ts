/** Describes one split, for updating the files that use the split library. */
import type { View } from '../../project/view.js';
import { isPrivate, type ParsedLibrary } from '../libraries/declaration-groups.js';
import type { ImportedName } from '../libraries/import-use.js';
import type { ClashPolicy } from '../rename/clashes.js';
import { Renames } from '../rename/renames.js';
import type { Move, Moves } from './moves.js';

export const splitClashes: ClashPolicy = {
  hintFor: ({ oldName }) =>
    `Rename one of them first, leave ${oldName} where it is with --keep, or split without a suffix.`,
};

export class Split {
  readonly moves: readonly Move[];
  readonly renames: Renames;
  private readonly destinations = new Map<string, Move>();

  /** With `reexports`, the old library exports the new ones, so that its importers need not change. */
  constructor(
    readonly view: View,
    readonly library: ParsedLibrary,
    { moves, newNames }: Moves,
    readonly reexports: boolean,
  ) {
    this.moves = moves;
    const renames = moves
      .flatMap(({ groups }) => groups)
      .flatMap(({ main: { name, nameSpan }, file: { source } }) => {
        const newName = newNames.get(name);
        return newName ? { library: library.path, oldName: name, newName, source, nameSpan } : [];
      });
    this.renames = new Renames(view, renames);
    for (const move of moves) {
      for (const declaration of move.groups.flatMap(({ declarations }) => declarations))
        if (!isPrivate(declaration)) this.destinations.set(declaration.name, move);
    }
  }

  /** Where a public name of the library goes. Undefined if it stays. */
  destinationOf(name: string): Move | undefined {
    return this.destinations.get(name);
  }

  /** Where an imported declaration goes. Undefined if it stays, or is another library's. */
  moveOf(imported: ImportedName): Move | undefined {
    return this.isOwn(imported) ? this.destinationOf(imported.name) : undefined;
  }

  get movedNames(): string[] {
    return [...this.destinations.keys()];
  }

  isOwn({ library }: { readonly library: string }): boolean {
    return library === this.library.path;
  }
}
