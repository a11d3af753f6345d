/** The lines that end `dartgen migrate`: what moved, what did not and why, and what to run next. */
import { partGeneratorTypes } from '../config/config.js';
import type { MigrateResult, RefusedPackage } from '../engine/migrate/migrate.js';
import type { PackagePlan } from '../engine/migrate/plan-package.js';
import { keysAt } from '../project/files/parsed-values.js';
import type { Conversion } from '../refactors/migrate/angel3/conversion.js';
import { keptNames } from '../refactors/migrate/angel3/kept-declarations.js';
import type { Migration } from '../refactors/migrate/migrate.js';
import { displayPath } from './diagnostics.js';
import type { EditFlags } from './edit.js';
import { count } from './report.js';

export interface MigrateFlags extends EditFlags {
  readonly inPlace?: boolean;
}

export function migrationReport(result: MigrateResult, flags: MigrateFlags): string[] {
  const { packages, refused, ignored } = result;
  const moved = packages.filter(
    ({ migration, conversion }) => migration ?? conversion?.converted.length,
  );
  const lines = [
    ...packages.flatMap((plan) => [
      ...(plan.conversion ? conversionLines(plan, plan.conversion, flags) : []),
      ...(plan.migration ? packageLines(plan, plan.migration, flags) : []),
    ]),
    ...refused.map(refusalLine),
  ];
  if (lines.length === 0)
    lines.push(
      'No package here runs freezed, json_serializable or angel3_serialize with build_runner.',
    );
  lines.push(...separatePackageLines(result));
  if (ignored.length > 0)
    lines.push(
      `git ignores ${count(ignored.length, 'generated file')}, such as ${displayPath(ignored[0] ?? '')}. CI and each fresh checkout must now run dartgen before they build.`,
    );
  if (moved.length === 0) return lines;
  return [...lines, ...(flags.dryRun ? [] : nextSteps(moved))];
}

function listed(names: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(names);
}

function firstFew(names: readonly string[]): string {
  const shown = names.slice(0, 3);
  return listed(names.length > 3 ? [...shown, `${names.length - 3} more`] : shown);
}

function somePaths(paths: readonly string[]): string {
  return firstFew(paths.map(displayPath));
}

function libraryCount(amount: number): string {
  return `${amount} ${amount === 1 ? 'library' : 'libraries'}`;
}

function classCount(amount: number): string {
  return `${amount} angel3_serialize ${amount === 1 ? 'class' : 'classes'}`;
}

function indented(details: readonly (string | false | undefined)[]): string[] {
  return details.flatMap((line) => (line ? `  ${line}` : []));
}

function conversionLines(
  { built }: PackagePlan,
  conversion: Conversion,
  flags: MigrateFlags,
): string[] {
  const { converted, stayingCount, removed, typeScriptFiles } = conversion;
  const staying = `${classCount(stayingCount)} cannot be converted, and so the builder stays.`;
  if (converted.length === 0) return [`${built.name}: ${staying}`];
  const libraries = new Set(converted.map(({ model }) => model.declared.library));
  const kept = converted.flatMap(keptNames);
  const verb = flags.dryRun ? 'would convert' : 'converted';
  return [
    `${built.name}: ${verb} ${classCount(converted.length)} in ${libraryCount(libraries.size)} to data classes.`,
    ...indented([
      removed.length > 0 && `Removed from pubspec.yaml: ${listed(removed)}.`,
      kept.length > 0 && `Kept as your own code, for those that use it: ${firstFew(kept)}.`,
      converted.some(({ isPublished }) => isPublished) &&
        'The package can be published, so all generated names are kept. Tell its users that a null now clears a field in copyWith.',
      typeScriptFiles.length > 0 &&
        `The TypeScript types are now exported from ${somePaths(typeScriptFiles)}, and not declared in a module.`,
      stayingCount > 0 && staying,
    ]),
  ];
}

function packageLines({ built }: PackagePlan, migration: Migration, flags: MigrateFlags): string[] {
  const { libraries, parts, excludedParts, added, removed, kept, otherBuilders } = migration;
  const moved = partGeneratorTypes.flatMap((type) => {
    const amount = parts
      .filter((part) => part.type === type)
      .reduce((sum, { library }) => sum + library.marked[type], 0);
    return amount > 0 ? count(amount, `${type} declaration`) : [];
  });
  const shared = flags.inPlace ? parts.filter(({ isInPlace }) => !isInPlace) : [];
  const names = (isCertain: boolean): string[] =>
    otherBuilders.filter((each) => each.isCertain === isCertain).map(({ name }) => name);
  const details = [
    removed.length > 0 && `Removed from pubspec.yaml: ${listed(removed)}.`,
    added.length > 0 && `Added to pubspec.yaml, because the code imports it: ${listed(added)}.`,
    kept.length > 0 && `Kept in pubspec.yaml, because the code imports it: ${listed(kept)}.`,
    migration.freezed2Class &&
      `The config follows freezed 2, because ${migration.freezed2Class} is not abstract and so does not compile with a newer one.`,
    shared.length > 0 &&
      `Still a part, because another builder may write into it: ${somePaths(shared.map(({ path }) => path))}.`,
    excludedParts.length > 0 &&
      `Left alone, because build_runner did not generate there either: ${somePaths(excludedParts)}.`,
    names(true).length > 0 && `build_runner stays, for ${listed(names(true))}.`,
    names(true).length === 0 &&
      names(false).length > 0 &&
      `build_runner stays, because ${listed(names(false))} may need it. Without 'pub get', dartgen cannot tell.`,
    migration.besideBuildRunner &&
      parts.some(({ type, isInPlace }) => type === 'json_serializable' && !isInPlace) &&
      "Commit the .dartgen.g.part files. build_runner reads them, and so keeps dartgen's code in each .g.dart.",
  ];
  const verb = flags.dryRun ? 'would move' : 'moved';
  return [
    libraries.length === 0
      ? `${built.name}: there is no generated code to move.`
      : `${built.name}: ${verb} ${listed(moved) || 'the generated code'} in ${libraryCount(libraries.length)} to dartgen.`,
    ...indented(details),
  ];
}

function refusalLine({ name, errors }: RefusedPackage): string {
  const paths = [...new Set(errors.map(({ path }) => path))];
  return `${name}: this package is unchanged and stays on build_runner, because of ${count(errors.length, 'problem')} in ${somePaths(paths)}.`;
}

/** Packages such as `example` that lie inside another, and belong to no workspace. */
function separatePackageLines({ packages, refused }: MigrateResult): string[] {
  const seen = [...packages.map(({ built }) => built.root), ...refused.map(({ root }) => root)];
  return [...new Set(packages.flatMap(({ built }) => built.innerPackagesToMove))]
    .filter((root) => !seen.includes(root))
    .map((root) => `${displayPath(root)} is a separate package. Run 'dartgen migrate' there too.`);
}

function nextSteps(moved: readonly PackagePlan[]): string[] {
  const isFlutter = moved.some(({ built }) =>
    keysAt(built.pubspec.value, 'dependencies').includes('flutter'),
  );
  const replacing = moved.filter(
    ({ migration, conversion }) => migration?.replaced.length || conversion?.removed.length,
  );
  const steps = [
    replacing.length > 0 && [`${isFlutter ? 'flutter' : 'dart'} pub get`, 'to drop the builders'],
    ['dartgen watch', "while you work, and 'dartgen' or 'dartgen --check' in scripts and CI"],
    ['dartgen undo', 'if you want to take this back'],
  ].filter((step) => step !== false);
  const width = Math.max(...steps.map(([command = '']) => command.length));
  return [
    'Next:',
    ...steps.map(([command = '', why = '']) => `  ${command.padEnd(width)}  ${why}`),
  ];
}
