/** Takes back the last edit. */
import { basename, dirname } from 'node:path';
import { locateProject } from '../../config/locate.js';
import { Problem, problemWithFile } from '../../diagnostics/diagnostic.js';
import { disk } from '../../project/files/file-system.js';
import { Files } from '../../project/files/files.js';
import { nearestFolderWith } from '../../project/files/real-paths.js';
import { isSupportLibrary } from '../../project/support-library.js';
import type { FileChange } from '../plan/plan.js';
import { holds, reversalOf } from '../write/write.js';
import type { EditOptions, EditResult } from './apply.js';
import { entryPath, history, readEntry } from './journal.js';
import { commitEdit, finishInterrupted } from './transaction.js';

/**
 * Takes back the last edit, whose name is the result's `command`. That is absent if there is none.
 */
export async function undo(options: EditOptions): Promise<EditResult & { command?: string }> {
  const { write = true } = options;
  const project = locateProject({ ...options, mayLackPackage: true });
  const { root } = project;
  const { diagnostics } = await finishInterrupted(root, write);
  const result = { ...project, diagnostics, fileCount: 0 };
  const last = history(root).at(-1);
  if (last === undefined) return { ...result, changes: [] };
  const { command, folders, ...entry } = readEntry(root, entryPath(root, last));
  const left = entry.changes.filter(({ path, before }) => !holds(path, before));
  const changes = withoutNeededSupport(left).map(reversalOf);
  const refusals = (): Problem[] =>
    changes
      .filter(({ path, before }) => !holds(path, before))
      .map(({ path }) =>
        problemWithFile(
          'file-changed',
          path,
          `has changed since '${command}', so nothing was undone`,
          'Take that change back first, or undo by hand.',
        ),
      );
  const isDone =
    refusals().length === 0 &&
    (!write || commitEdit(root, { command: `undo ${command}`, changes, folders, undoes: last }));
  if (!isDone) throw new Problem(...refusals().flatMap((problem) => problem.diagnostics));
  return { ...result, changes, command };
}

/**
 * Leaves out the creation of a support library that other files have come to import since the edit.
 */
function withoutNeededSupport(changes: readonly FileChange[]): FileChange[] {
  const files = new Files(disk);
  const own = new Map(changes.map((change) => [change.path, change]));
  const mentions = (path: string, name: string): boolean =>
    (own.has(path) ? own.get(path)?.before : files.bytes(path))?.includes(`${name}' as `) ?? false;
  return changes.filter(({ path, before, after }) => {
    if (before || !isSupportLibrary(after.toString())) return true;
    const root = nearestFolderWith(dirname(path), 'pubspec.yaml') ?? dirname(path);
    return !files.dartSources(root).some((each) => mentions(each, basename(path)));
  });
}
