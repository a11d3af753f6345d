/** Plans the conversion of a package's angel3_serialize classes, together with their generated members. */
import { isError, lineAt, Problem, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { FileSystem } from '../../project/files/file-system.js';
import type { View } from '../../project/view.js';
import { proposeConversion, type Conversion } from '../../refactors/migrate/angel3/conversion.js';
import { findModels, type Model } from '../../refactors/migrate/angel3/models.js';
import { refusal } from '../../refactors/migrate/angel3/refusals.js';
import { idOf, type Refusals } from '../../refactors/migrate/angel3/selection.js';
import type { BuiltPackage } from '../../refactors/migrate/package.js';
import type { FileChange } from '../plan/plan.js';
import type { PackageRequest } from './plan-package.js';
import { stage, type OpenProject } from './staging.js';

export interface ConversionPlan {
  readonly conversion: Conversion;
  readonly changes: readonly FileChange[];
  readonly warnings: readonly Diagnostic[];
  /** Why each of the other classes stays. */
  readonly refusals: readonly Diagnostic[];
}

/** Undefined if the package has no such class. */
export function planConversion(
  files: FileSystem,
  { config, access }: OpenProject,
  built: BuiltPackage,
  { project, members }: PackageRequest,
): ConversionPlan | undefined {
  const { view } = access;
  const models = findModels(view, built.dartFiles);
  if (models.length === 0) return undefined;
  const own = new Set(built.dartFiles);
  const otherFiles = [
    ...new Set([...members, ...built.innerPackages].flatMap(access.dartFiles)),
  ].filter((path) => !own.has(path));
  const request = { built, config, configPath: project.configPath, models, otherFiles };
  const refusals: Refusals = new Map();
  // A class that the generator refuses stays too, and the others are then planned again without it.
  for (;;) {
    const conversion = proposeConversion(view, request, refusals);
    const converted = conversion.converted.map(({ model }) => model);
    const sources = converted.map(({ declared }) => declared.source.path);
    const { changes, diagnostics, after } = stage(files, project, conversion, sources);
    const errors = diagnostics.filter(isError);
    if (errors.length === 0) {
      const located = (each: Diagnostic): Diagnostic => locatedAfterEdits(each, view, after);
      return {
        conversion,
        changes,
        warnings: [...conversion.warnings, ...diagnostics].map(located),
        refusals: models
          .flatMap((each) => refusals.get(idOf(each))?.diagnostics ?? [])
          .map(located),
      };
    }
    const count = refusals.size;
    for (const error of errors)
      for (const model of blamedFor(error, converted, after))
        refusals.set(idOf(model), refusal(model, error.message, error.hint));
    if (refusals.size === count) throw new Problem(...errors);
  }
}

/** The class in which the error lies, or else all classes of its file. */
function blamedFor({ path, location }: Diagnostic, models: readonly Model[], after: View): Model[] {
  const inFile = models.filter(({ declared }) => declared.source.path === path);
  const { source, outline } = (inFile.length > 0 && after.dartFile(path)) || {};
  const text = source?.text ?? '';
  const line = location?.line ?? 0;
  const holder = outline?.declarations.find(
    ({ start, end }) => lineAt(text, start) <= line && line <= lineAt(text, end),
  );
  const blamed = inFile.filter(({ name }) => name === holder?.name);
  return blamed.length > 0 ? blamed : inFile;
}

/** Moves a diagnostic to the line that has its text once the file is edited. */
function locatedAfterEdits(diagnostic: Diagnostic, before: View, after: View): Diagnostic {
  const { path, location } = diagnostic;
  const text = after.source(path)?.text;
  if (!location || text === undefined || text === before.source(path)?.text) return diagnostic;
  const [nearest] = text
    .split(/\r\n?|\n/)
    .flatMap((each, index) => (each === location.sourceLine ? index + 1 : []))
    .sort((first, second) => Math.abs(first - location.line) - Math.abs(second - location.line));
  return {
    ...diagnostic,
    location: { ...location, line: nearest ?? location.line },
    fix: undefined,
  };
}
