/** Plans the migration of one package: its own edits, and then the code that dartgen generates for it. */
import type { ProjectPaths } from '../../config/nearest.js';
import { errorAt, isError, Problem, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { hasSectionOfDartgen } from '../../generators/parts/part-file.js';
import { partGenerators } from '../../generators/registry.js';
import type { FileSystem } from '../../project/files/file-system.js';
import type { View } from '../../project/view.js';
import type { Conversion } from '../../refactors/migrate/angel3/conversion.js';
import { movedOptions } from '../../refactors/migrate/config.js';
import type { MovedPart } from '../../refactors/migrate/libraries.js';
import { proposeMigration, type Migration } from '../../refactors/migrate/migrate.js';
import {
  activeTargets,
  readPackage,
  readSettings,
  type BuiltPackage,
} from '../../refactors/migrate/package.js';
import { regionStart } from '../../regions/find.js';
import { combinedChanges } from '../plan/combined-plan.js';
import type { FileChange } from '../plan/plan.js';
import { optionsOfBuildYaml } from '../tasks/builder-options.js';
import { planConversion } from './plan-conversion.js';
import { openProject, stage, withChanges, type OpenProject } from './staging.js';

export interface PackageRequest {
  readonly root: string;
  /** The project whose config gets the package's generators. */
  readonly project: ProjectPaths;
  /** The roots of all the packages of the workspace. */
  readonly members: readonly string[];
  readonly inPlace: boolean;
}

export interface PackagePlan {
  readonly built: BuiltPackage;
  /** What moves from freezed and json_serializable, if anything does. */
  readonly migration?: Migration;
  /** What is converted from angel3_serialize, if the package has such classes. */
  readonly conversion?: Conversion;
  readonly changes: readonly FileChange[];
  readonly warnings: readonly Diagnostic[];
  /** An error for each class that stays with angel3_serialize. */
  readonly refusals: readonly Diagnostic[];
}

/** Whether dartgen now writes code that build_runner has written so far. */
export function replacesBuilder({ migration, conversion }: PackagePlan): boolean {
  return (migration?.replaced.length ?? 0) + (conversion?.converted.length ?? 0) > 0;
}

interface OpenPackage extends OpenProject {
  readonly built: BuiltPackage;
}

function openPackage(files: FileSystem, request: PackageRequest): OpenPackage | undefined {
  const opened = openProject(files, request.project);
  const settings = readSettings(opened.access.view, request.root);
  return settings && { ...opened, built: readPackage(opened.access, settings, request.members) };
}

/** Undefined if there is no package at `root`. Throws a `Problem` if the package cannot move. */
export function planPackage(files: FileSystem, request: PackageRequest): PackagePlan | undefined {
  const opened = openPackage(files, request);
  if (!opened) return undefined;
  // The conversion goes first, since it decides whether angel3_serialize still needs build_runner.
  const converted = planConversion(files, opened, opened.built, request);
  const { conversion, changes = [], warnings = [], refusals = [] } = converted ?? {};
  const edited = withChanges(files, changes);
  const current = (changes.length > 0 && openPackage(edited, request)) || opened;
  const moved = planParts(edited, current, request);
  return {
    built: opened.built,
    migration: moved?.migration,
    conversion,
    changes: combinedChanges([{ changes }, moved ?? { changes: [] }]),
    warnings: [...warnings, ...(moved?.warnings ?? [])],
    refusals,
  };
}

/** Takes over the parts of freezed and json_serializable. Undefined if there are none to take. */
function planParts(
  files: FileSystem,
  { config, access: { view }, built }: OpenPackage,
  { project, inPlace }: PackageRequest,
): Pick<PackagePlan, 'migration' | 'changes' | 'warnings'> | undefined {
  const migration = proposeMigration(view, { ...project, built, config, inPlace });
  if (!migration) return undefined;
  // The options are about to move to the config, so a fault in one is shown where the user has it now.
  for (const type of migration.replaced)
    for (const target of activeTargets(built, type)) {
      const options = optionsOfBuildYaml(view, built.root, type, movedOptions(target));
      partGenerators[type].checkOptions(options);
    }
  const { changes, diagnostics, after } = stage(files, project, migration, migration.sources);
  const errors = diagnostics.filter(isError).map((error) => locatedOnDisk(error, view, migration));
  if (errors.length === 0)
    errors.push(...migration.parts.flatMap((part) => missingCode(view, after, part)));
  if (errors.length > 0) throw new Problem(...errors);
  return { migration, changes, warnings: [...migration.warnings, ...diagnostics] };
}

/** The error was found in a library without its `part` lines, but the user's file still has them. */
function locatedOnDisk(error: Diagnostic, before: View, { files }: Migration): Diagnostic {
  const { path, location } = error;
  const edited = files.find((file) => file.path === path);
  if (!edited || !location || !path.endsWith('.dart')) return error;
  const linesOf = (text = ''): string[] => text.split(/\r\n?|\n/);
  const old = linesOf(before.source(path)?.text);
  const line = location.line + old.length - linesOf(edited.text).length;
  const hasMoved = old[line - 1] === location.sourceLine;
  return { ...error, location: hasMoved ? { ...location, line } : location, fix: undefined };
}

/** An error if the library uses the builder's code, and dartgen has found nothing to write for it. */
function missingCode(before: View, after: View, part: MovedPart): Diagnostic | [] {
  const { library, path, type, directive, isInPlace } = part;
  const textOf = (view: View, file: string): string => view.source(file)?.text ?? '';
  const isWritten = isInPlace
    ? library.files.some((file) => textOf(after, file).includes(regionStart))
    : hasSectionOfDartgen(textOf(after, path));
  if (isWritten) return [];
  const old = textOf(before, path);
  const needed = [...library.generatedNames].find(
    (name) =>
      /(?:From|To)Json$/.test(name) === (type === 'json_serializable') &&
      (old === '' ? library.marked[type] > 0 : old.includes(name)),
  );
  if (needed === undefined) return [];
  return errorAt(
    'unsupported-annotation',
    library.source,
    directive,
    `this library uses ${needed}, but dartgen finds no annotation of ${type} that asks for it`,
    "Run 'dart pub get', and check that the annotation is the package's own.",
  );
}
