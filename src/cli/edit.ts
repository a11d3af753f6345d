/** What the commands that edit a project share, and `dartgen undo`. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError, type Config } from '../config/config.js';
import { loadConfig } from '../config/load.js';
import { locateProject } from '../config/locate.js';
import type { ProjectOptions } from '../config/nearest.js';
import { applyEdit, type EditResult, type Steps } from '../engine/edit/apply.js';
import { undo as undoLast } from '../engine/edit/undo.js';
import { adviceLines } from '../project/advice.js';
import { disk } from '../project/files/file-system.js';
import { isWithin } from '../project/files/paths.js';
import { projectPath, realPath } from '../project/files/real-paths.js';
import type { ProjectAccess } from '../project/proposal.js';
import { addMissingPackages } from './pub-add.js';
import { count, report, type OutputFlags } from './report.js';

export interface EditFlags extends OutputFlags, ProjectOptions {
  readonly pubAdd?: boolean;
}

/** An argument that must name something that exists. */
export function existing(path: string): string {
  if (!existsSync(path)) throw new UsageError(`there is no file or folder at ${path}`);
  return projectPath(path);
}

export function configOf(flags: EditFlags): Config {
  const project = locateProject(flags);
  return loadConfig(project, disk.read(project.configPath)?.bytes);
}

/** The root of the package that the command is run in, or else of the project. */
export function workingPackage({ view, root }: ProjectAccess): string {
  const folder = realPath('.');
  return view.packageRoot(join(isWithin(root, folder) ? folder : root, 'pubspec.yaml'));
}

function summary({ changes }: EditResult, { dryRun }: EditFlags): string {
  return changes.length === 0
    ? 'Nothing to change'
    : `${count(changes.length, 'file')} ${dryRun ? 'to change' : 'changed'}`;
}

export async function edit(command: string, flags: EditFlags, steps: Steps): Promise<number> {
  const { cwd, config, mayLackPackage, dryRun } = flags;
  const result = await applyEdit(command, { cwd, config, mayLackPackage, write: !dryRun }, steps);
  const { advice, hasFailed } =
    flags.pubAdd && !dryRun ? addMissingPackages(result) : { advice: result, hasFailed: false };
  const status = hasFailed ? 1 : 0;
  await report({ ...result, notes: adviceLines(advice) }, flags, status, summary(result, flags));
  return status;
}

export async function undo(flags: EditFlags): Promise<number> {
  const result = await undoLast({ config: flags.config, write: !flags.dryRun });
  const { command } = result;
  if (command === undefined) throw new Error('there is nothing to undo');
  const line = `${flags.dryRun ? 'To take' : 'Took'} back '${command}': ${summary(result, flags).toLowerCase()}`;
  await report(result, flags, 0, line);
  return 0;
}
