/**
 * `dartgen migrate`: moves a package, or each package of a workspace, in one edit. A package moves
 * as a whole or not at all, since half of one could be built by neither tool.
 */
import { basename, dirname, join } from 'node:path';
import { UsageError } from '../../config/config.js';
import { readConfig } from '../../config/load.js';
import {
  nearestPackage,
  nearestProject,
  projectAt,
  type ProjectPaths,
} from '../../config/nearest.js';
import { coversMember, coversMembers } from '../../config/projects.js';
import { loadParser } from '../../dart/parser/parser.js';
import {
  isError,
  Problem,
  problemWithFile,
  withoutRepeats,
  type Diagnostic,
} from '../../diagnostics/diagnostic.js';
import { disk } from '../../project/files/file-system.js';
import { Files } from '../../project/files/files.js';
import { foldersUpFrom, isWithin } from '../../project/files/paths.js';
import { realPath } from '../../project/files/real-paths.js';
import { readMemberPackages } from '../../project/packages/member-packages.js';
import type { EditOptions } from '../edit/apply.js';
import { commitEdit, finishInterrupted } from '../edit/transaction.js';
import { Repository } from '../git/repository.js';
import { combinedChanges } from '../plan/combined-plan.js';
import type { Plan } from '../plan/plan.js';
import { forgetLastBuild } from '../write/build-runner-state.js';
import { planPackage, replacesBuilder, type PackagePlan } from './plan-package.js';
import { withChanges } from './staging.js';

export interface MigrateOptions extends EditOptions {
  readonly inPlace?: boolean;
}

/** A package that stays on build_runner, and the errors that keep it there. */
export interface RefusedPackage {
  readonly root: string;
  readonly name: string;
  readonly errors: readonly Diagnostic[];
}

export interface MigrateResult extends Plan {
  readonly packages: readonly PackagePlan[];
  readonly refused: readonly RefusedPackage[];
  /** The generated files that git ignores. */
  readonly ignored: readonly string[];
}

const maximumAttempts = 5;

export async function migrate(options: MigrateOptions): Promise<MigrateResult> {
  const { write = true, inPlace = false } = options;
  const scope = scopeOf(options);
  const { root } = scope.project;
  const finished = await finishInterrupted(root, write);
  await loadParser();
  for (let attempt = 0; attempt < maximumAttempts; attempt++) {
    const result = planMigration(scope, inPlace);
    const { changes } = result;
    if (write && changes.length > 0 && !commitEdit(root, { command: 'migrate', changes })) continue;
    const moved = result.packages.filter(replacesBuilder);
    if (write) forgetLastBuild(moved.map(({ built }) => built.root));
    return { ...result, diagnostics: [...finished.diagnostics, ...result.diagnostics] };
  }
  const hint = 'Another program is writing to it. Try again when that has finished.';
  throw problemWithFile('file-changed', root, 'keeps changing, so nothing was written', hint);
}

interface Scope {
  /** The package that the command is run in, or the top of a workspace. */
  readonly folder: string;
  /** The project that keeps the journal, which is the one that `undo` finds afterwards. */
  readonly project: ProjectPaths;
}

function scopeOf(options: MigrateOptions): Scope {
  const { project, innerPackage } = nearestProject(options);
  if (options.config === undefined) {
    const folder = innerPackage ?? project.root;
    return { folder, project: projectOf(folder, [], new Files(disk)) };
  }
  const working = nearestPackage(realPath(options.cwd ?? '.'));
  const folder = working !== undefined && isWithin(project.root, working) ? working : project.root;
  return { folder, project };
}

/** The package's own project, unless it has no config and one further up already acts on it. */
function projectOf(root: string, members: readonly string[], files: Files): ProjectPaths {
  const own = projectAt(root);
  if (files.bytes(own.configPath)) return own;
  const outer = foldersUpFrom(dirname(root))
    .map(projectAt)
    .find(
      (above) =>
        files.bytes(above.configPath) && coversMember(readConfig(above, files), root, members),
    );
  return outer ?? own;
}

function planMigration({ folder, project: top }: Scope, inPlace: boolean): MigrateResult {
  const files = new Files(disk);
  const listed = readMemberPackages(folder, files);
  if (listed.diagnostics.some(isError)) throw new Problem(...listed.diagnostics);
  const members = listed.packages.map(({ root }) => root);
  if (!members.some((root) => files.bytes(join(root, 'pubspec.yaml'))))
    throw new UsageError('there is no pubspec.yaml here. Run migrate in a package or a workspace');

  const packages: PackagePlan[] = [];
  const refused: RefusedPackage[] = [];
  for (const { root, name = basename(root) } of listed.packages) {
    const project = coversMembers(top.configPath) ? projectOf(root, members, files) : top;
    const seen = withChanges(disk, combinedChanges(packages));
    try {
      const plan = planPackage(seen, { root, project, members, inPlace });
      if (plan) packages.push(plan);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      refused.push({ root, name, errors: withoutRepeats(error.diagnostics) });
    }
  }

  const changes = combinedChanges(packages);
  // A refusal fails the command only if nothing could move.
  const refusals = [
    ...refused.flatMap(({ errors }) => errors),
    ...packages.flatMap((each) => each.refusals),
  ].map((error): Diagnostic => (changes.length > 0 ? { ...error, severity: 'warning' } : error));
  const warnings = packages.flatMap((each) => each.warnings);
  const parts = packages.flatMap(({ migration }) => migration?.parts ?? []);
  const generated = parts.filter(({ isInPlace }) => !isInPlace).map(({ path }) => path);
  return {
    packages,
    refused,
    changes,
    ignored: ignoredByGit(folder, generated),
    diagnostics: withoutRepeats([...listed.diagnostics, ...warnings, ...refusals]),
    fileCount: changes.length,
  };
}

function ignoredByGit(folder: string, paths: readonly string[]): string[] {
  if (paths.length === 0) return [];
  try {
    const repository = new Repository(folder);
    return repository.ignoredNames(paths).map((name) => join(repository.top, name));
  } catch (error) {
    // The project is in no repository, or git is not installed.
    if (error instanceof UsageError) return [];
    throw error;
  }
}
