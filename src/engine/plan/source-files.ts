/** Chooses the Dart files that a run looks at. */
import { lstatSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { configName, type Config } from '../../config/config.js';
import { coversMember, coversMembers } from '../../config/projects.js';
import { warningAt, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Files } from '../../project/files/files.js';
import { foldersUpFrom, innermost, pathsWithin, relativePath } from '../../project/files/paths.js';
import { melosName, type FolderReader } from '../../project/packages/member-lists.js';
import { readMemberPackages } from '../../project/packages/member-packages.js';
import { hasFile, packagesMatching } from '../../project/packages/package-globs.js';
import { isImport } from '../tasks/import-task.js';
import { isClassGenerator } from '../tasks/markers.js';
import { nothingCoveredWarning } from './coverage-warnings.js';
import { byRealPath, filesCoveredBy } from './covered-files.js';
import { isGeneratedPart } from './part-tasks.js';
import type { ProjectState } from './project-state.js';

export interface SourceFiles {
  readonly paths: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** Selects all the Dart files of the project, or with `only` those at or below these paths. */
export function selectSourceFiles(state: ProjectState, only?: readonly string[]): SourceFiles {
  const { config, files } = state;
  const all = state.memoizeByListings('all sources', () => allSourceFiles(state));
  if (only) return { paths: askedOf(all, only), warnings: [] };
  const isIdle = state.memoizeByListings('covers nothing', () => coversNothing(config, files));
  const warnings = [...missingDirWarnings(state), ...(isIdle ? [explainIdleRun(state)] : [])];
  return { paths: all, warnings };
}

/**
 * Warns if the config's top-level `dir` is missing, because a marker that no generator covers would
 * then go unnoticed. `lib` is the default, and the root of a workspace often has none.
 */
function missingDirWarnings({ config, files }: ProjectState): Diagnostic[] {
  const { root, source, dir, dirSpan } = config;
  if (!source || !dirSpan || dir === join(root, 'lib') || files.list(dir)) return [];
  const message = `the folder ${relativePath(root, dir)} does not exist`;
  const hint = "Correct the path, or take 'dir' away to have lib searched for markers.";
  return [warningAt('invalid-config', source, dirSpan, message, hint)];
}

/**
 * The files at or below `only`. A named file always counts, so that an uncovered marker gets its
 * warning.
 */
function askedOf(all: readonly string[], only: readonly string[]): string[] {
  const named = only.filter((path) => path.endsWith('.dart'));
  return [...new Set([...pathsWithin(only, all), ...named])];
}

function allSourceFiles(state: ProjectState): string[] {
  const { config, files } = state;
  const covered = config.generators
    .filter((entry) => isClassGenerator(entry) || entry.options.inPlace)
    .flatMap((entry) => filesCoveredBy(config, files, entry));
  const imported = config.generators.filter(isImport).flatMap(({ dir }) => files.dartSources(dir));
  noteLinksInConfig(state);
  const groups = [covered, imported, searchedForMarkers(state)].map((group) =>
    [...new Set(group)].filter((path) => path.endsWith('.dart') && !isGeneratedPart(config, path)),
  );
  return [...byRealPath(files, ...groups).values()].sort();
}

/**
 * Makes the folder around each link on the way to a generator's `dir` a setting. A listing holds
 * the targets of its links, so the project is planned anew when a `dir` comes to lead elsewhere.
 */
function noteLinksInConfig({ config, settingsReader }: ProjectState): void {
  const steps = config.generators.flatMap(({ writtenDir }) =>
    writtenDir === undefined ? [] : foldersUpFrom(writtenDir),
  );
  for (const path of steps)
    if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
      settingsReader.list(dirname(path));
}

/**
 * The files in which a marker that no generator covers gets a warning. They include the `lib` of
 * each member that this config takes over, and nothing of a member that is a project of its own.
 */
function searchedForMarkers(state: ProjectState): string[] {
  const { config, files } = state;
  // Only the lists of members count as settings. A new file in the root must not invalidate all.
  const reader: FolderReader = { ...state.settingsReader, list: (folder) => files.list(folder) };
  const { packages } =
    !config.source || coversMembers(config.source.path)
      ? readMemberPackages(config.root, reader)
      : { packages: [] };
  const members = packages.map(({ root }) => root).filter((root) => root !== config.root);
  const taken = members.filter(
    (root) => !hasFile(reader, join(root, configName)) && coversMember(config, root, members),
  );
  return [config.dir, ...taken.map((root) => join(root, 'lib'))]
    .flatMap((folder) => files.walk(folder, true))
    .filter((path) => {
      const member = innermost(members, path);
      return member === undefined || taken.includes(member);
    });
}

/**
 * Whether no generator has a file to act on. A missing folder does not count: it has its own error.
 */
function coversNothing(config: Config, files: Files): boolean {
  return config.generators.every(
    (entry) =>
      filesCoveredBy(config, files, entry).length === 0 &&
      (!config.source || isImport(entry) || files.list(entry.dir) !== undefined),
  );
}

function explainIdleRun({ config, files }: ProjectState): Diagnostic {
  const { root, source } = config;
  const pubspec = join(root, 'pubspec.yaml');
  const path = source?.path ?? (hasFile(files, pubspec) ? pubspec : join(root, melosName));
  const reason = source
    ? "Check each generator's 'dir', 'recursive' and 'exclude'."
    : 'Without a config, dartgen reads the Dart files under lib, and there are none.';
  const members = readMemberPackages(root, files).packages.map((each) => each.root);
  const nested = packagesMatching(root, '{*,*/*,*/*/*}', files)
    .filter((folder) => !members.includes(folder))
    .map((folder) => relativePath(root, folder));
  const advice = ` There are packages in ${nested.join(', ')}: run dartgen there, or list them under 'workspace:' in pubspec.yaml.`;
  return nothingCoveredWarning(path, reason + (nested.length > 0 ? advice : ''));
}
