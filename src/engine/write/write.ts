/** Writes a plan to the disk, each group of files all or none. */
import { Problem, problemWithFile, type Diagnostic } from '../../diagnostics/diagnostic.js';
import {
  disk,
  errorCode,
  heldFileCodes,
  isSameContent,
  reasonOf,
} from '../../project/files/file-system.js';
import { memoized } from '../../project/memoized.js';
import { resultOf, type FileChange, type Progress } from '../plan/plan.js';
import { foldersWithNewSharedParts, forgetLastBuild } from './build-runner-state.js';
import { dateAsPartOfSave } from './file-times.js';
import { discard, movedTo, prepareWrite, putInPlace, type PreparedWrite } from './replace-file.js';
import type { SwapFiles } from './swap-files.js';

export interface WriteOptions {
  readonly onProgress?: Progress;
  /** With it, the files that someone may be saving right now are replaced by a swap. */
  readonly swapFiles?: SwapFiles;
  /** Where the new content of a group's files waits until its turn, if not beside them. */
  readonly waitingFolder?: string;
  /**
   * Whether an editor's next save may replace what is written into a file that it has just saved,
   * without asking. That suits only code that the next pass would write again.
   */
  readonly yieldsToNextSave?: boolean;
}

export interface WriteResult {
  readonly written: readonly FileChange[];
  /** Not written, because a file of their group has changed since it was read. */
  readonly outdated: readonly FileChange[];
  readonly diagnostics: readonly Diagnostic[];
  /** A group failed half way, and what it had written could not be taken back without a loss. */
  readonly isHalfWritten?: boolean;
}

/**
 * A swap waits for the disk, so in a batch larger than this only recently saved files are swapped.
 */
const smallBatch = 64;
const recentMilliseconds = 10_000;

export function writeChanges(
  changes: readonly FileChange[],
  { onProgress, swapFiles, waitingFolder, yieldsToNextSave }: WriteOptions = {},
): WriteResult {
  const groups = new Map<string, FileChange[]>();
  for (const change of changes) memoized(groups, change.group, () => []).push(change);
  const put = (prepared: PreparedWrite): boolean => {
    if (yieldsToNextSave) dateAsPartOfSave(prepared);
    const isRecent = Date.now() - (prepared.stats?.mtimeMs ?? 0) < recentMilliseconds;
    return putInPlace(prepared, changes.length <= smallBatch || isRecent ? swapFiles : undefined);
  };
  const result = {
    written: [] as FileChange[],
    outdated: [] as FileChange[],
    diagnostics: [] as Diagnostic[],
    isHalfWritten: false,
  };
  for (const group of groups.values()) {
    const { done, problem } = writeInOrder(group, put, waitingFolder);
    if (problem) result.diagnostics.push(...problem.diagnostics);
    else
      for (const change of group)
        result[done === group.length ? 'written' : 'outdated'].push(change);
    if (done < group.length && !takeBack(group.slice(0, done), put)) result.isHalfWritten = true;
    onProgress?.('writing', result.written.length, changes.length);
  }
  forgetLastBuild(foldersWithNewSharedParts(result.written));
  return result;
}

/**
 * Writes changes up to the first that fails or is outdated. `done` counts those that were written.
 */
function writeInOrder(
  changes: readonly FileChange[],
  put: (prepared: PreparedWrite) => boolean,
  waitingFolder?: string,
): { done: number; problem?: Problem } {
  const prepared: PreparedWrite[] = [];
  let done = 0;
  try {
    for (const change of changes) {
      const ready = withWriteProblem(change, () => prepareWrite(change));
      const waits = waitingFolder !== undefined && changes.length > 1;
      prepared.push(waits ? movedTo(ready, waitingFolder) : ready);
    }
    for (const next of prepared) {
      if (!withWriteProblem(next.change, () => put(next))) break;
      done++;
    }
    return { done };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return { done, problem: error };
  } finally {
    for (const { scratch } of prepared.slice(done)) discard(scratch);
  }
}

/**
 * Restores the files of a group that failed half way, and returns whether it could. Moved code was
 * written to its new file before it left the old one. So going back in the opposite order, and
 * stopping at the first failure, never deletes the only copy. If a file has been saved since it was
 * written, nothing is restored.
 */
function takeBack(
  written: readonly FileChange[],
  put: (prepared: PreparedWrite) => boolean,
): boolean {
  const reversals = written.toReversed().map(reversalOf);
  if (!reversals.every(({ path, before }) => holds(path, before))) return false;
  return writeInOrder(reversals, put).done === reversals.length;
}

/** The change that undoes `change`. */
export function reversalOf(change: FileChange): FileChange {
  const { path, before, group } = change;
  return {
    path,
    group,
    before: resultOf(change),
    after: before ?? Buffer.alloc(0),
    removes: !before,
  };
}

/** Whether the file holds `bytes`, or without them does not exist. */
export function holds(path: string, bytes: Buffer | undefined): boolean {
  return isSameContent(disk.read(path)?.bytes, bytes);
}

/** Runs `work`, and turns an error of the file system into a `Problem` with the change's file. */
function withWriteProblem<Result>({ path }: FileChange, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    const mayBeHeld = process.platform === 'win32' && heldFileCodes.includes(code);
    const hint = mayBeHeld
      ? 'The file is as it was. Close the program that has it open, or check its permissions.'
      : 'The file is as it was. Check the permissions of its folder and the free space.';
    throw problemWithFile('unwritable-file', path, `cannot be written: ${reasonOf(error)}`, hint);
  }
}
