/** Generates once. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { UsageError } from '../config/config.js';
import { nearestProject, type ProjectOptions, type ProjectPaths } from '../config/nearest.js';
import { disk, type FileSystem } from '../project/files/file-system.js';
import { withOverlay } from '../project/files/overlay.js';
import { projectPath, realPath } from '../project/files/real-paths.js';
import { finishPendingEdit } from './edit/journal-paths.js';
import type { Progress } from './plan/plan.js';
import { runProjects, type ProjectsPlan } from './run-projects.js';
import type { RunOptions } from './run.js';

export interface GenerateOptions extends ProjectOptions {
  /** Only these files and folders, and the `index` and `embed` outputs that list them. */
  readonly paths?: readonly string[];
  /** With false, the changes are returned and not written. */
  readonly write?: boolean;
  /**
   * An editor's text for some files, by path, which is read in place of the disk. The files need not
   * exist. While a buffer differs from the disk, `write` must be false.
   */
  readonly buffers?: Readonly<Record<string, string>>;
  /** With false, the cache is neither read nor written. */
  readonly cache?: boolean;
  /** Generate from what git has staged, and stage the result. */
  readonly staged?: boolean;
  readonly onProgress?: Progress;
  readonly onWork?: RunOptions['onWork'];
}

/** Unless `write` was false, `changes` are those that were written. */
export interface GenerateResult extends ProjectsPlan, ProjectPaths {}

/** Does the work of `generate`. The paths in its result are real paths. */
export async function generateOnce(options: GenerateOptions): Promise<GenerateResult> {
  const { cwd = '.', paths = [], write = true, cache = true, onProgress, onWork } = options;
  const { project: nearest, innerPackage } = nearestProject(options);
  const project =
    innerPackage === undefined
      ? nearest
      : (await import('../config/locate.js')).locateProject(options);
  const files = options.buffers ? await filesWithBuffers(options) : disk;
  const named = paths.length > 0 ? paths.map((path) => existingPath(cwd, path, files)) : undefined;
  const run = { named, workingPackage: innerPackage, write, cache, onProgress, onWork };
  const finished = await finishPendingEdit(project.root, write);
  const plan = options.staged
    ? await (await import('./git/staged.js')).runStaged(project, run)
    : await runProjects(project, files, run);
  if (!finished) return { ...project, ...plan };
  const changes = [...finished.changes, ...plan.changes];
  return {
    ...project,
    ...plan,
    changes,
    diagnostics: [...finished.diagnostics, ...plan.diagnostics],
  };
}

/** Code that is generated from unsaved text is never written: it would not fit the files on the disk. */
async function filesWithBuffers({
  cwd = '.',
  buffers = {},
  write = true,
  staged,
}: GenerateOptions): Promise<FileSystem> {
  if (staged) throw new UsageError("'buffers' cannot be combined with 'staged'");
  const unsaved = (await import('./buffers.js')).unsavedFiles(cwd, buffers);
  const [first] = unsaved.keys();
  if (write && first !== undefined)
    throw new UsageError(`the buffer of ${first} is not saved. Save it, or pass 'write: false'.`);
  return withOverlay(disk, unsaved);
}

/** Resolves a named path. Where `cwd` is a link, `..` may mean its parent or that of its target. */
function existingPath(cwd: string, path: string, files: FileSystem): string {
  const isThere = (each: string): boolean =>
    existsSync(each) ||
    (files.read(projectPath(each)) ?? files.list(projectPath(each))) !== undefined;
  const found = [resolve(cwd, path), resolve(realPath(cwd), path)].find(isThere);
  if (found === undefined) throw new UsageError(`there is no file or folder at ${path}`);
  return found;
}
