/** Lays the edits of a migration over the project, and runs the generators on the result. */
import type { Config } from '../../config/config.js';
import { loadConfig } from '../../config/load.js';
import type { ProjectPaths } from '../../config/nearest.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { encodeSource, type SourceFile } from '../../project/files/encoding.js';
import type { FileSystem } from '../../project/files/file-system.js';
import { withOverlay } from '../../project/files/overlay.js';
import type { ProjectAccess } from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import { FileStateCache } from '../cache/file-states.js';
import { combinedChanges } from '../plan/combined-plan.js';
import { resultOf, type FileChange } from '../plan/plan.js';
import { planProject } from '../plan/planner.js';
import { ProjectState } from '../plan/project-state.js';
import { isAngel3Warning } from '../tasks/angel3-warning.js';
import { isImport } from '../tasks/import-task.js';

export function withChanges(files: FileSystem, changes: readonly FileChange[]): FileSystem {
  return withOverlay(files, new Map(changes.map((change) => [change.path, resultOf(change)])));
}

function configIn(files: FileSystem, project: ProjectPaths): Config {
  return loadConfig(project, files.read(project.configPath)?.bytes);
}

export interface OpenProject {
  readonly config: Config;
  readonly access: ProjectAccess;
}

export function openProject(files: FileSystem, project: ProjectPaths): OpenProject {
  const config = configIn(files, project);
  return { config, access: new ProjectState(config, new FileStateCache(files)).access() };
}

export interface ProposedEdits {
  readonly files: readonly SourceFile[];
  readonly deleted: readonly string[];
}

export interface Staged {
  /** The proposed edits, and those of the generators. */
  readonly changes: readonly FileChange[];
  readonly diagnostics: readonly Diagnostic[];
  /** The project after all those changes. */
  readonly after: View;
}

/** Generates only for `sources`. The config's imports and splits are no part of a migration. */
export function stage(
  files: FileSystem,
  project: ProjectPaths,
  proposed: ProposedEdits,
  sources: readonly string[],
): Staged {
  const change = (path: string, after: Buffer): FileChange => ({
    path,
    before: files.read(path)?.bytes,
    after,
    group: path,
  });
  const edits = [
    ...proposed.files.map((file) => change(file.path, encodeSource(file))),
    ...proposed.deleted.map((path) => ({ ...change(path, Buffer.alloc(0)), removes: true })),
  ];
  const edited = withChanges(files, edits);
  const config = configIn(edited, project);
  const generators = config.generators.filter(
    (entry) => entry.type !== 'split' && !isImport(entry),
  );
  const state = new ProjectState({ ...config, generators }, new FileStateCache(edited));
  const generated = planProject(state, { only: sources });
  return {
    changes: combinedChanges([{ changes: edits }, generated]),
    // That warning asks for this very command, which says itself why a class stays.
    diagnostics: generated.diagnostics.filter((each) => !isAngel3Warning(each)),
    after: state.view(),
  };
}
