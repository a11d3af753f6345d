/** Writes an edit of several files all or none, and finishes one that was killed half way. */
import { existsSync, readdirSync, rmdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  Problem,
  problemWithFile,
  WrongOption,
  type Diagnostic,
} from '../../diagnostics/diagnostic.js';
import { disk } from '../../project/files/file-system.js';
import { foldersUpFrom } from '../../project/files/paths.js';
import { resultOf, type FileChange, type Plan } from '../plan/plan.js';
import { isRunning, removeLeftovers } from '../write/scratch-files.js';
import { holds, writeChanges, type WriteOptions } from '../write/write.js';
import { pendingPath } from './journal-paths.js';
import {
  closePending,
  dropPending,
  mayBeEdited,
  readEntry,
  writePending,
  type JournalEntry,
} from './journal.js';

/** Orders new files first and removals last, so that moved code is in some file at every moment. */
function inSafeOrder(changes: readonly FileChange[], group: string): FileChange[] {
  const rank = ({ before, removes }: FileChange): number => (removes ? 2 : before ? 1 : 0);
  return changes
    .map((change) => ({ ...change, group }))
    .sort((first, second) => rank(first) - rank(second));
}

/**
 * Writes an edit and its journal entry, and returns false if a file has changed since it was read.
 * After false or a `Problem` nothing has changed, unless the problem says that the edit is half
 * done. The journal entry then stays for the next run.
 */
export function commitEdit(
  root: string,
  edit: Omit<JournalEntry, 'pid' | 'folders'> & Partial<JournalEntry>,
  options?: WriteOptions,
): boolean {
  const changes = inSafeOrder(edit.changes, root);
  const outside = changes.find(({ path }) => !mayBeEdited(root, path));
  if (outside)
    throw new WrongOption({
      code: 'invalid-argument',
      severity: 'error',
      path: outside.path,
      message: 'this file lies outside the project',
      hint: 'Give a path below it.',
    });
  const folders = new Set(changes.map(({ path }) => dirname(path)));
  const missing = [...new Set([...folders].flatMap(foldersUpFrom))].filter(
    (folder) => !existsSync(folder),
  );
  const entry = { folders: missing, ...edit, changes, pid: process.pid };
  writePending(root, entry);
  // No later pass repeats an edit, so an editor must ask before it saves over one.
  const editOptions = { ...options, yieldsToNextSave: false };
  const { written, diagnostics, isHalfWritten } = writeChanges(changes, editOptions);
  if (written.length === changes.length) {
    finish(root, entry);
    return true;
  }
  if (isHalfWritten) throw new Problem(...diagnostics, halfDone(root, entry));
  removeIfEmpty(missing);
  dropPending(root);
  if (diagnostics.length > 0) throw new Problem(...diagnostics);
  return false;
}

/** The error for an edit that could be neither completed nor taken back. */
function halfDone(root: string, { command, changes }: JournalEntry): Diagnostic {
  const saved = changes.find(
    (change) => !holds(change.path, change.before) && !holds(change.path, resultOf(change)),
  );
  return {
    code: 'unfinished-edit',
    severity: 'error',
    path: saved?.path ?? pendingPath(root),
    message: `${saved ? 'this file was saved during' : 'a fault stopped'} '${command}', which is half done`,
    hint: "Nothing is lost. Run 'dartgen', which finishes it and names the files that you must check.",
  };
}

function finish(root: string, entry: JournalEntry): void {
  if (entry.undoes !== undefined) removeIfEmpty(entry.folders);
  closePending(root, entry);
}

function removeIfEmpty(folders: readonly string[]): void {
  for (const folder of folders.toSorted((first, second) => second.length - first.length)) {
    if (disk.list(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
  }
}

/**
 * No edit takes this many milliseconds. After that, a running process with the entry's id is
 * another program.
 */
const longestEdit = 10_000;

/** The edit that was killed, if any. One that is still being written is waited for. */
async function abandonedEdit(root: string): Promise<JournalEntry | undefined> {
  const path = pendingPath(root);
  for (let entry: JournalEntry | undefined; ; await sleep(20)) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    entry ??= readEntry(root, path);
    if (!isRunning(entry.pid) || Math.abs(Date.now() - stats.mtimeMs) > longestEdit) return entry;
  }
}

/** Completes an edit that stopped half way. It never rolls back: a moved class may exist only in a new file. */
export async function finishInterrupted(
  root: string,
  write: boolean,
): Promise<Omit<Plan, 'fileCount'>> {
  const entry = await abandonedEdit(root);
  if (!entry) return { changes: [], diagnostics: [] };
  const { command, pid, changes } = entry;
  if (!write) {
    const hint = "Run 'dartgen', which finishes it.";
    throw problemWithFile(
      'unfinished-edit',
      pendingPath(root),
      `shows that '${command}' was interrupted`,
      hint,
    );
  }
  for (const folder of new Set(changes.map(({ path }) => dirname(path))))
    removeLeftovers(folder, pid);
  const left = changes.filter((change) => !holds(change.path, resultOf(change)));
  const edited = left.filter(({ path, before }) => !holds(path, before));
  // While a file is not as planned, nothing is taken out of the others that should have gone into it.
  const isSafe = (change: FileChange): boolean =>
    !change.before || (change.removes ? edited.length === 0 : edited.every(({ before }) => before));
  const { written, outdated, diagnostics } = writeChanges(
    left.filter((change) => !edited.includes(change) && isSafe(change)),
  );
  if (diagnostics.length > 0) throw new Problem(...diagnostics);
  if (outdated.length > 0) throw new Problem(halfDone(root, entry));
  finish(root, entry);
  const warnings = edited.map(({ path }): Diagnostic => ({
    code: 'file-changed',
    severity: 'warning',
    path,
    message: `this file has changed since '${command}' was interrupted, and is left as it is`,
    hint: 'Check that it fits the other files.',
  }));
  return { changes: written, diagnostics: warnings };
}
