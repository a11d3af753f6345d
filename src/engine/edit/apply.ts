/** Runs a command that edits the project: its own edits, then the generators on what it touched. */
import { dirname } from 'node:path';
import { plainEntry } from '../../config/config.js';
import { entryFor } from '../../config/coverage.js';
import { loadConfig } from '../../config/load.js';
import { locateProject } from '../../config/locate.js';
import type { ProjectOptions, ProjectPaths } from '../../config/nearest.js';
import { loadParser } from '../../dart/parser/parser.js';
import {
  isError,
  Problem,
  problemWithFile,
  withoutRepeats,
  type Diagnostic,
} from '../../diagnostics/diagnostic.js';
import { joinedAdvice, type Advice } from '../../project/advice.js';
import { disk, type FileSystem } from '../../project/files/file-system.js';
import type { Step, ProjectAccess } from '../../project/proposal.js';
import type { RememberingAccess } from '../../project/repeats.js';
import { FileStateCache } from '../cache/file-states.js';
import { applyProposal } from '../plan/apply-proposal.js';
import type { FileChange, Plan } from '../plan/plan.js';
import { planProject } from '../plan/planner.js';
import { ProjectState } from '../plan/project-state.js';
import { cacheKeyOf } from '../run.js';
import { isImport } from '../tasks/import-task.js';
import { howToCover } from '../tasks/markers.js';
import { StoredRepeats } from './stored-repeats.js';
import { commitEdit, finishInterrupted } from './transaction.js';

export interface EditOptions extends ProjectOptions {
  /** With false, the changes are returned and not written. */
  readonly write?: boolean;
}

export interface EditResult extends Plan, Advice, ProjectPaths {}

export type Steps = (project: ProjectAccess) => readonly Step[] | Promise<readonly Step[]>;

const maximumAttempts = 5;

/**
 * Plans an edit on the disk and writes it, all or none. Any error is thrown as a `Problem`, and
 * then nothing has changed.
 */
export async function applyEdit(
  command: string,
  options: EditOptions,
  steps: Steps,
): Promise<EditResult> {
  const { write = true } = options;
  const project = locateProject(options);
  const finished = await finishInterrupted(project.root, write);
  for (let attempt = 0; attempt < maximumAttempts; attempt++) {
    const { result, saveRepeats } = await planSteps(project, disk, steps);
    const { changes } = result;
    if (write && changes.length > 0 && !commitEdit(project.root, { command, changes })) continue;
    if (write) saveRepeats();
    return { ...result, diagnostics: [...finished.diagnostics, ...result.diagnostics] };
  }
  const hint = 'Another program is writing to it. Try again when that has finished.';
  throw problemWithFile(
    'file-changed',
    project.root,
    'keeps changing, so nothing was written',
    hint,
  );
}

/** Works out an edit on any set of files, such as an editor's buffers, and changes nothing. */
export async function planEdit(
  project: ProjectPaths,
  files: FileSystem,
  steps: Steps,
): Promise<EditResult> {
  return (await planSteps(project, files, steps)).result;
}

async function planSteps(
  project: ProjectPaths,
  files: FileSystem,
  steps: Steps,
): Promise<{ result: EditResult; saveRepeats: () => void }> {
  await loadParser();
  const key = cacheKeyOf(project, files);
  const loaded = loadConfig(project, key.config);
  const generators = loaded.generators.filter(
    (entry) => entry.type !== 'split' && !isImport(entry),
  );
  const state = new ProjectState({ ...loaded, generators }, new FileStateCache(files));
  const repeats = new StoredRepeats(key, state.fileStates);
  const changes = new Map<string, FileChange>();
  const advice: Advice[] = [];
  const warnings: Diagnostic[] = [];
  const dependents = new Set<string>();
  let mustGenerate = false;
  for (const step of await steps(state.access())) {
    const access: RememberingAccess = { ...state.access(), repeats };
    const proposal = step(access);
    repeats.noteProposal(proposal);
    applyProposal(state, proposal, changes);
    advice.push(proposal);
    warnings.push(...(proposal.warnings ?? []));
    for (const path of proposal.dependents ?? []) if (!changes.has(path)) dependents.add(path);
    mustGenerate ||= proposal.mustGenerate === true;
    for (const { path, generator } of proposal.files) {
      mustGenerate ||= generator !== undefined;
      if (generator === undefined || entryFor(state.config, generator, path)) continue;
      // What a command writes compiles at once, even where the config does not reach yet.
      generators.push(plainEntry(generator, dirname(path), false));
      const message = 'no generator covers this file, so it will not be kept up to date';
      warnings.push({
        code: 'not-covered',
        severity: 'warning',
        path,
        message,
        hint: howToCover(loaded, generator, path),
      });
    }
  }

  const only = [...changes.keys(), ...dependents];
  const generated = changes.size > 0 ? planProject(state, { only, changes }) : undefined;
  const faults = generated?.diagnostics ?? [];
  const isFatal = (fault: Diagnostic): boolean => isError(fault) && !dependents.has(fault.path);
  if (mustGenerate && faults.some(isFatal)) throw new Problem(...warnings, ...faults);
  // A refactor moves code as it is. What the generators make of that code is no reason to stop it.
  const diagnostics = [
    ...warnings,
    ...faults.map((fault): Diagnostic => ({ ...fault, severity: 'warning' })),
  ];
  const result = {
    ...project,
    changes: generated?.changes ?? [],
    diagnostics: withoutRepeats(diagnostics),
    ...joinedAdvice(advice),
    fileCount: changes.size,
  };
  return { result, saveRepeats: repeats.prepareSave(result.changes) };
}
