/** Generates once. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { UsageError } from '../config/config.js';
import { locateProject, type ProjectOptions, type ProjectPlace } from '../config/locate.js';
import { disk } from '../project/file-system.js';
import { finishAnyEdit } from './edit/places.js';
import type { Plan, Progress } from './plan.js';
import { runOnce } from './run.js';

export interface GenerateOptions extends ProjectOptions {
  /** Only these files and folders, and the `index` and `embed` outputs that list them. */
  readonly paths?: readonly string[];
  /** With false, the changes are returned and not written. */
  readonly write?: boolean;
  /** With false, the cache is neither read nor written. */
  readonly cache?: boolean;
  /** Generate from what git has staged, and stage the result. */
  readonly staged?: boolean;
  readonly onProgress?: Progress;
  /** Called when the cache cannot answer, before the parser is loaded. */
  readonly onWork?: () => void;
}

/** Unless `write` was false, `changes` are those that were written. */
export interface GenerateResult extends Plan, ProjectPlace {}

/** Faults in the sources are in the result. A wrong config or path is thrown as a `UsageError`. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const { cwd = '.', paths = [], write = true, cache = true, onProgress, onWork } = options;
  const place = locateProject(options);
  const absent = paths.find((path) => !existsSync(resolve(cwd, path)));
  if (absent !== undefined) throw new UsageError(`there is no file or folder at ${absent}`);
  const only = paths.length > 0 ? paths.map((path) => resolve(cwd, path)) : undefined;
  const run = { only, write, cache, onProgress, onWork };
  const finished = await finishAnyEdit(place.root, write);
  const plan = options.staged
    ? await (await import('./git/staged.js')).runStaged(place, run)
    : await runOnce(place, disk, run);
  if (!finished) return { ...place, ...plan };
  const changes = [...finished.changes, ...plan.changes];
  return {
    ...place,
    ...plan,
    changes,
    diagnostics: [...finished.diagnostics, ...plan.diagnostics],
  };
}
