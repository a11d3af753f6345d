/** One run: plan, then write unless asked only to look. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { UsageError } from '../config/config.js';
import { loadConfig } from '../config/load.js';
import { locateProject } from '../config/locate.js';
import { loadParser } from '../dart/parser.js';
import { withoutRepeats, type Diagnostic } from '../diagnostics/diagnostic.js';
import { disk } from '../project/file-system.js';
import type { FileChange, Plan } from './plan.js';
import { plan } from './planner.js';
import { writeChanges } from './write.js';

export interface GenerateOptions {
  /** Where the search for the config starts, and what relative paths start from. */
  readonly cwd?: string;
  /** The path of the config, in place of the search. */
  readonly config?: string;
  /** Only these files and folders, and the `index` and `embed` outputs that list them. */
  readonly paths?: readonly string[];
  /** With false, the changes are returned and not written. */
  readonly write?: boolean;
}

/** Unless `write` was false, `changes` are those that were written. */
export interface GenerateResult extends Plan {
  readonly root: string;
  readonly configPath: string;
}

/** A file that is saved this often in a row, each time before its write, is given up on. */
const maximumAttempts = 5;

/** Faults in the sources are in the result. A wrong config or path is thrown as a `UsageError`. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const cwd = resolve(options.cwd ?? '.');
  const place = locateProject(cwd, options.config);
  const absent = options.paths?.find((path) => !existsSync(resolve(cwd, path)));
  if (absent !== undefined) throw new UsageError(`there is no file or folder at ${absent}`);
  const only = options.paths?.length ? options.paths.map((path) => resolve(cwd, path)) : undefined;
  const config = loadConfig(place, disk);
  await loadParser();

  const written: FileChange[] = [];
  for (let attempt = 1; ; attempt++) {
    const planned = plan(config, disk, only);
    if (options.write === false) return { ...place, ...planned };
    const result = writeChanges(planned.changes);
    written.push(...result.written);
    if (result.outdated.length > 0 && attempt < maximumAttempts) continue;
    const diagnostics = [
      ...planned.diagnostics,
      ...result.diagnostics,
      ...result.outdated.map(keepsChanging),
    ];
    return { ...place, ...planned, changes: written, diagnostics: withoutRepeats(diagnostics) };
  }
}

function keepsChanging({ path }: FileChange): Diagnostic {
  const hint = 'Another program is writing to it. Run dartgen again when that has finished.';
  return {
    severity: 'error',
    path,
    message: 'this file keeps changing, so it was not written',
    hint,
  };
}
