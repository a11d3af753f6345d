/** Splits one file: one declaration to a file, with all that must follow. */
import { basename, dirname, join } from 'node:path';
import { mapAll, problemAt, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { isWithin } from '../../project/paths.js';
import { soundFile, type Proposal, type Survey } from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import { splitFiles } from './files.js';
import { dependentsOf, followers, type Dependent } from './followers.js';
import { isMovable, planMoves, type Moves } from './moves.js';
import type { SplitOptions } from './options.js';
import { isBuilt, readLibrary } from './pieces.js';
import { Split } from './split.js';

/** Whether a folder's file is one to split: a library that no builder has written. */
export function isSplittable(view: View, path: string): boolean {
  const summary = isBuilt(path) ? undefined : view.summary(path);
  if (!summary || summary.links.some(({ kind }) => kind === 'partOf')) return false;
  return !/^\s*\/\/.*(?:GENERATED CODE|[Gg]enerated .*DO NOT (?:EDIT|MODIFY))|^\/\/\/ What the members that dartgen/m.test(
    view.source(path)?.text.slice(0, 1000) ?? '',
  );
}

export function movableIn(view: View, path: string): string[] {
  const { declarations, regions } = soundFile(view, path).outline;
  return declarations
    .filter(
      (each) =>
        isMovable(each) &&
        !regions.some(({ start, end }) => start < each.start && each.start < end),
    )
    .map(({ name }) => name);
}

export function proposeSplit(survey: Survey, path: string, options: SplitOptions): Proposal {
  const { view } = survey;
  const fewest = options.only ? 1 : 2;
  if ((view.summary(path)?.names.length ?? 0) < fewest || movableIn(view, path).length < fewest)
    return { files: [] };
  const library = readLibrary(view, path);
  const moves = planMoves(view, library, options);
  if (moves.moves.length === 0) return { files: [], notes: moves.notes };
  refuseTakenPaths(survey, moves, path);

  const dependents = dependentsOf(survey, path);
  const needsWhole = dependents.find(
    ({ path: from, link }) => link.deferred ?? link.alternatives ?? from === path,
  );
  refuseConditionalRename(view, moves, dependents, library.own.source);
  const reexports = needsWhole !== undefined || (options.export ?? isPublic(view, path));
  const split = new Split(view, library, moves, reexports);
  for (const unit of library.units) split.refuseClashes(path, unit);
  const files = [...splitFiles(survey, split), ...followers(survey, split, dependents)];

  const here = view.relativePath(path);
  const why = needsWhole
    ? `${view.relativePath(needsWhole.path)} needs it as one library`
    : options.export
      ? undefined
      : 'it is a public library';
  return {
    files: files.filter((file) => file.text !== view.source(file.path)?.text),
    notes: [
      ...moves.notes,
      ...[...moves.renames].map(([old, name]) => `${old} is now ${name}.`),
      ...(reexports && why ? [`${here} exports the new files, because ${why}.`] : []),
    ],
    warnings: unreadableFiles(survey),
  };
}

/** Other packages may import what lies in `lib` outside `src`. An app's folders have no such users. */
function isPublic(view: View, path: string): boolean {
  const lib = join(view.packageRoot(path), 'lib');
  if (dirname(path) === lib) return basename(path) !== 'main.dart';
  const isLibraryPackage = view.isPublishable(path) && !view.bytes(join(lib, 'main.dart'));
  return isLibraryPackage && isWithin(lib, path) && !isWithin(join(lib, 'src'), path);
}

function refuseTakenPaths({ view, isTaken }: Survey, { moves }: Moves, own: string): void {
  mapAll(moves, (move) => {
    const { main, file } = move.leader;
    const twin = moves.find(({ path }) => path === move.path);
    if (twin === move && !isTaken(move.path)) return;
    const target = view.relativePath(move.path);
    const message = `${main.name} cannot move to ${target}, which ${twin === move ? 'exists' : `is for ${twin?.leader.main.name ?? ''}`}`;
    const remedy = move.path === own ? 'Rename the file first' : 'Rename one of them';
    throw problemAt(
      file.source,
      main.nameSpan,
      message,
      `${remedy}, or leave ${main.name} here with --keep.`,
    );
  });
}

/** The other libraries of a conditional directive would keep the old name. */
function refuseConditionalRename(
  view: View,
  { moves, renames }: Moves,
  dependents: readonly Dependent[],
  source: Parameters<typeof problemAt>[0],
): void {
  const conditional = dependents.find(({ link }) => link.alternatives);
  const renamed = moves.flatMap(({ pieces }) => pieces).find(({ main }) => renames.has(main.name));
  if (!conditional || !renamed) return;
  const message = `${renamed.main.name} cannot be renamed, because ${view.relativePath(conditional.path)} chooses between this library and others`;
  throw problemAt(source, renamed.main.nameSpan, message, 'Split it without a suffix.');
}

function unreadableFiles({ view, root, dartFiles }: Survey): Diagnostic[] {
  return dartFiles(root)
    .filter((path) => !view.isReadable(path))
    .map((path) => ({
      severity: 'warning',
      path,
      message: 'this file cannot be read as UTF-8, so its imports do not follow the split',
      hint: 'Save it as UTF-8, and check its imports.',
    }));
}
