/** Hands the paths on a command line to the projects that cover them, and warns of the others. */
import { dirname, join, normalize, resolve, sep } from 'node:path';
import { configName, type Config } from '../../config/config.js';
import { inScope, reachesInto } from '../../config/coverage.js';
import type { ProjectPaths } from '../../config/nearest.js';
import { validConfig } from '../../config/projects.js';
import { importMark } from '../../dart/outline/pragmas.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import type { Files } from '../../project/files/files.js';
import { innermost, isWithin } from '../../project/files/paths.js';
import { projectPath, realPath } from '../../project/files/real-paths.js';
import { hasFile } from '../../project/packages/package-globs.js';
import { isFolderGenerator } from '../tasks/folder-task.js';
import { isClassGenerator, isInGeneratorFolder } from '../tasks/markers.js';
import { notCoveredWarning } from './coverage-warnings.js';
import { byRealPath, filesCoveredBy } from './covered-files.js';

export interface NamedPaths {
  /** By a project's root, the paths that it is asked for, as that project spells them. */
  readonly byProject: ReadonlyMap<string, readonly string[]>;
  readonly warnings: readonly Diagnostic[];
}

export function assignNamedPaths(
  given: readonly string[],
  projects: readonly ProjectPaths[],
  files: Files,
): NamedPaths {
  const roots = projects.map(({ root }) => root);
  const coverages = projects.map((project) => {
    const config = validConfig(project, files);
    return {
      root: project.root,
      config,
      covered: config && unlessProblem(() => coveredPaths(config, files), undefined),
    };
  });
  const byProject = new Map<string, string[]>();
  const warnings = [...new Set(given.map(projectPath))].flatMap((path) => {
    const real = realPath(path);
    const home = innermost(roots, path) ?? (roots.length === 1 ? roots[0] : undefined);
    const isFolder = !hasFile(files, path);
    let isCovered = false;
    for (const { root, covered } of coverages) {
      const matches = [...(covered ?? [])]
        .filter(([target, spelled]) => isWithin(real, target) || isWithin(path, spelled))
        .map(([, spelled]) => spelled);
      if (matches.length === 0 && root !== home && !isWithin(path, root)) continue;
      // A project that cannot be read gets an error, which says more than this warning would.
      isCovered ||= matches.length > 0 || !covered;
      const aliases = matches.filter((spelled) => !isWithin(path, spelled));
      const asked = isFolder || aliases.length === 0 ? [path, ...aliases] : aliases;
      byProject.set(root, [...(byProject.get(root) ?? []), ...asked]);
    }
    const config = coverages.find(({ root }) => root === home)?.config;
    if (config) isCovered ||= unlessProblem(() => isGeneratedAnyway(path, config, files), false);
    return isCovered ? [] : explain(path, config, files);
  });
  return { byProject, warnings };
}

/** Warns if the config further up does not cover the package in which dartgen was started. */
export function skippedPackageWarnings(
  root: string,
  top: ProjectPaths,
  files: Files,
): Diagnostic[] {
  const config = validConfig(top, files);
  if (!config || config.generators.some((entry) => reachesInto(entry, root))) return [];
  const hint = `The ${configName} in use is that of a folder further up. Run 'dartgen init' here to give the package its own.`;
  return [notCoveredWarning(join(root, 'pubspec.yaml'), 'this package', hint)];
}

/** The generators' inputs and outputs: from each real path to the path that the project uses. */
function coveredPaths(config: Config, files: Files): Map<string, string> {
  const { root, generators } = config;
  const inputsOf = (entries: Config['generators']): string[] =>
    entries.flatMap((entry) => filesCoveredBy(config, files, entry));
  const outputs = generators.filter(isFolderGenerator).map(({ outputFile }) => outputFile);
  const namedByOptions = generators
    .flatMap(({ options }) => [options['typescript'], options['environment']])
    .flatMap((path) => (typeof path === 'string' ? resolve(root, path) : []));
  return byRealPath(
    files,
    inputsOf(generators.filter(isClassGenerator)),
    inputsOf(generators.filter((entry) => !isClassGenerator(entry))),
    [...outputs, ...namedByOptions],
  );
}

/**
 * Whether the path holds the support library or imported classes, which need no generator in the
 * config.
 */
function isGeneratedAnyway(path: string, config: Config, files: Files): boolean {
  const isImported = (file: string): boolean =>
    file.endsWith('.dart') &&
    !isInGeneratorFolder(config, file) &&
    importMark.test(String(files.bytes(file)));
  const below = files.dartSources(path).filter((file) => isWithin(config.dir, file));
  return path.endsWith(sep + normalize(config.supportFile)) || [path, ...below].some(isImported);
}

function explain(path: string, config: Config | undefined, files: Files): Diagnostic {
  const isFile = hasFile(files, path);
  const warning = (hint: string): Diagnostic =>
    notCoveredWarning(path, isFile ? 'this file' : 'a file in this folder', hint);
  if (!isFile && !files.list(dirname(path))?.some(({ name }) => path.endsWith(sep + name)))
    return notCoveredWarning(path, 'what is not staged', "Stage it with 'git add'.");
  if (!config) return warning("It is in none of the workspace's packages.");
  if (isFile && !path.endsWith('.dart'))
    return warning("It is not a Dart file, and no 'embed' generator or import reads it.");
  const sample = isFile ? path : join(path, 'any.dart');
  if (config.generators.some((entry) => inScope(entry, sample)))
    return warning(
      `${isFile ? 'It is' : 'It has no Dart files, or they are'} left out by 'exclude'.`,
    );
  return warning(
    config.source
      ? `It lies outside the generators' folders. Add one for it to ${configName}.`
      : `Without a config, only lib is covered. Write a ${configName} with 'dartgen init', and add it there.`,
  );
}
