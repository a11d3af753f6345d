/** Runs a command that edits the project: its own edits, then the generators on what it touched. */
import { dirname } from 'node:path';
import { loadConfig } from '../../config/load.js';
import { locateProject, type ProjectOptions, type ProjectPlace } from '../../config/locate.js';
import { loadParser } from '../../dart/parser.js';
import {
  isError,
  Problem,
  problemWithFile,
  type Diagnostic,
} from '../../diagnostics/diagnostic.js';
import { disk } from '../../project/file-system.js';
import type { Proposal, Survey } from '../../project/proposal.js';
import { Ledger } from '../cache/ledger.js';
import { entryFor, howToCover } from '../markers.js';
import type { FileChange, Plan } from '../plan.js';
import { plan } from '../planner.js';
import { cacheKeyOf } from '../run.js';
import { splice } from '../splice.js';
import { Workspace } from '../workspace.js';
import { commit, finishInterrupted } from './transaction.js';

export interface EditOptions extends ProjectOptions {
  /** With false, the changes are returned and not written. */
  readonly write?: boolean;
}

export interface EditResult extends Plan, ProjectPlace {}

const maximumAttempts = 5;

/** Any error is thrown as a `Problem`, and then nothing has changed. */
export async function applyEdit(
  command: string,
  options: EditOptions,
  propose: (survey: Survey) => Proposal | Promise<Proposal>,
): Promise<EditResult> {
  const { write = true } = options;
  const place = locateProject(options);
  const [finished] = await Promise.all([finishInterrupted(place.root, write), loadParser()]);
  for (let attempt = 0; attempt < maximumAttempts; attempt++) {
    const result = await planEdit(place, propose);
    const { changes } = result;
    if (write && changes.length > 0 && !commit(place.root, { command, changes })) continue;
    return { ...result, diagnostics: [...finished.diagnostics, ...result.diagnostics] };
  }
  const hint = 'Another program is writing to it. Try again when that has finished.';
  throw problemWithFile(place.root, 'keeps changing, so nothing was written', hint);
}

async function planEdit(
  place: ProjectPlace,
  propose: (survey: Survey) => Proposal | Promise<Proposal>,
): Promise<EditResult> {
  const loaded = loadConfig(place, cacheKeyOf(place, disk).config);
  const generators = [...loaded.generators];
  const workspace = new Workspace({ ...loaded, generators }, new Ledger(disk));
  const { files, notes = [], warnings = [] } = await propose(workspace.survey());

  const changes = new Map<string, FileChange>();
  const uncovered: Diagnostic[] = [];
  for (const { source, edits, needs } of files) {
    const { path } = source;
    const change = {
      path,
      before: workspace.files.bytes(path),
      after: splice(source, edits),
      group: '',
    };
    changes.set(path, change);
    if (needs === undefined || entryFor(workspace.config, needs, path)) continue;
    // What a command writes compiles at once, even where the config does not reach yet.
    generators.push({
      type: needs,
      dir: dirname(path),
      recursive: false,
      outputFile: '',
      exclude: [],
      options: {},
    });
    const message = 'no generator covers this file, so it will not be kept up to date';
    uncovered.push({ severity: 'warning', path, message, hint: howToCover(loaded, needs, path) });
  }
  for (const { path, after } of changes.values()) workspace.replace(path, after);

  const generated = changes.size > 0 ? plan(workspace, { only: [...changes.keys()] }) : undefined;
  const diagnostics = [...warnings, ...uncovered, ...(generated?.diagnostics ?? [])];
  if (diagnostics.some(isError)) throw new Problem(...diagnostics);
  for (const { path, before, after } of generated?.changes ?? []) {
    changes.set(path, {
      path,
      before: changes.has(path) ? changes.get(path)?.before : before,
      after,
      group: '',
    });
  }
  const real = [...changes.values()].filter(({ before, after }) => !before?.equals(after));
  return { ...place, changes: real, diagnostics, notes, fileCount: files.length };
}
