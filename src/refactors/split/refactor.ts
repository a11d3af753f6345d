/** `dartgen split`: moves a file's declarations to files of their own, and updates the code that uses them. */
import { basename, dirname, join } from 'node:path';
import type { SplitOptions } from '../../config/split-options.js';
import {
  mapAll,
  Problem,
  problemAt,
  withoutRepeats,
  type Diagnostic,
} from '../../diagnostics/diagnostic.js';
import { isWithin } from '../../project/files/paths.js';
import {
  requireValidFile,
  type Proposal,
  type ProjectAccess,
  type Step,
} from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import { isInRegion } from '../../regions/find.js';
import { isGenerated } from '../generated.js';
import { readLibrary } from '../libraries/declaration-groups.js';
import { refuseClashesIn, refuseClashesInExports } from '../rename/clashes.js';
import { changedFiles, unreadableFileWarnings } from '../rename/users.js';
import { dependentsOf, updateDependents } from './dependents.js';
import { splitFiles } from './files.js';
import { isMovable, planMoves, type Move, type Moves } from './moves.js';
import { Split, splitClashes } from './split.js';

/** Whether a folder's file is one to split: a library that no builder has written. */
export function isSplittable(view: View, path: string): boolean {
  const summary = isGenerated(view, path) ? undefined : view.summary(path);
  return summary !== undefined && !summary.links.some(({ kind }) => kind === 'partOf');
}

/** The names of the declarations in a file that could get files of their own. */
export function movableIn(view: View, path: string): string[] {
  const { declarations, regions } = requireValidFile(view, path).outline;
  return declarations
    .filter((each) => isMovable(each) && !isInRegion(regions, each))
    .map(({ name }) => name);
}

/**
 * The steps that split several files, one after the other. A file that cannot be split does not stop
 * the next: the last step fails with the problems of all, so that the user can mend them in one go.
 */
export function splitSteps(
  paths: readonly string[],
  optionsFor: (path: string) => SplitOptions,
): Step[] {
  const claimed = new Map<string, Move>();
  const errors: Diagnostic[] = [];
  const steps = paths.map((path): Step => (project) => {
    try {
      return proposeSplit(project, path, optionsFor(path), claimed);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      errors.push(...error.diagnostics);
      return { files: [] };
    }
  });
  const report: Step = () => {
    if (errors.length > 0) throw new Problem(...withoutRepeats(errors));
    return { files: [] };
  };
  return [...steps, report];
}

/** `claimed` has the moves of the files before this one, by their target. This file's are added. */
export function proposeSplit(
  project: ProjectAccess,
  path: string,
  options: SplitOptions,
  claimed = new Map<string, Move>(),
): Proposal {
  const { view } = project;
  const fewest = options.only ? 1 : 2;
  if ((view.summary(path)?.names.length ?? 0) < fewest || movableIn(view, path).length < fewest)
    return { files: [] };
  const library = readLibrary(view, path);
  const moves = planMoves(view, library, options);
  if (moves.moves.length === 0) return { files: [], notes: moves.notes };
  refuseTakenPaths(project, moves, claimed);

  const dependents = dependentsOf(project, path);
  // Such a directive cannot be replaced by several, so the old file must go on giving all the names.
  const needsWhole = dependents.find(
    ({ path: from, link }) => link.deferred ?? link.alternatives ?? from === path,
  );
  const reexports = needsWhole !== undefined || (options.export ?? isPublic(view, path));
  const split = new Split(view, library, moves, reexports);
  refuseClashesInExports(project, split.renames, splitClashes);
  refuseClashesIn(split.renames, library, splitClashes);
  const files = [...splitFiles(project, split), ...updateDependents(project, split, dependents)];

  const here = view.relativePath(path);
  const why = needsWhole
    ? `${view.relativePath(needsWhole.path)} needs it as one library`
    : options.export
      ? undefined
      : 'it is a public library';
  return {
    files: changedFiles(view, files),
    notes: [
      ...moves.notes,
      ...[...moves.newNames].map(
        ([old, name]) =>
          `${old} is now ${name}${isPublic(view, path) ? `, which changes the API of ${here}` : ''}.`,
      ),
      ...ambiguityNotes(view, path),
      ...(reexports && why ? [`${here} exports the new files, because ${why}.`] : []),
    ],
    warnings: unreadableFileWarnings(project, 'split'),
  };
}

/** Whether other packages may import this library: it is in `lib` outside `src`, and not in an app's folders. */
function isPublic(view: View, path: string): boolean {
  const lib = join(view.packageRoot(path), 'lib');
  if (dirname(path) === lib) return basename(path) !== 'main.dart';
  const isLibraryPackage = view.isPublishable(path) && !view.bytes(join(lib, 'main.dart'));
  return isLibraryPackage && isWithin(lib, path) && !isWithin(join(lib, 'src'), path);
}

function refuseTakenPaths(
  { view, isTaken }: ProjectAccess,
  { moves }: Moves,
  claimed: Map<string, Move>,
): void {
  mapAll(moves, (move) => {
    const { main, file } = move.leader;
    const rival = claimed.get(move.path)?.leader;
    if (!rival && !isTaken(move.path)) return void claimed.set(move.path, move);
    const from = rival && rival.file !== file && ` of ${view.relativePath(rival.file.source.path)}`;
    const reason = rival ? `is for ${rival.main.name}${from || ''}` : 'is taken';
    const message = `${main.name} cannot move to ${view.relativePath(move.path)}, which ${reason}`;
    throw problemAt(
      'file-in-the-way',
      file.source,
      main.nameSpan,
      message,
      `That file exists, or another declaration moves there. Rename one of them, or leave ${main.name} here with --keep.`,
    );
  });
}

/** Notes an unreadable import. A name that it shares with a moved declaration may now be ambiguous. */
function ambiguityNotes(view: View, path: string): string[] {
  const unread = view
    .imports(path)
    .filter(({ prefix }) => prefix === undefined)
    .flatMap((link) => view.exportedNamesOf(path, link).unreadable)
    .find((uri) => !uri.startsWith('dart:'));
  return unread === undefined
    ? []
    : [
        `${unread} cannot be read, so a name that it shares with ${view.relativePath(path)} may now be ambiguous. To be sure, split after 'dart pub get'.`,
      ];
}
