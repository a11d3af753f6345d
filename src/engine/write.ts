/**
 * Writes a plan to the disk. Each file is written beside its place and renamed into it, so a
 * reader, a kill or a full disk meets the old file or the new one, and never a part of either.
 */
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname } from 'node:path';
import { Problem, problemWithFile, type Diagnostic } from '../diagnostics/diagnostic.js';
import { errorCode, readWhole, reasonOf, stampOf } from '../project/file-system.js';
import type { FileChange, Progress } from './plan.js';
import { scratchBeside } from './scratch-files.js';

export interface WriteResult {
  readonly written: readonly FileChange[];
  /** Not written, because a file of their group has changed since it was read. */
  readonly outdated: readonly FileChange[];
  readonly diagnostics: readonly Diagnostic[];
}

export function writeChanges(changes: readonly FileChange[], onProgress?: Progress): WriteResult {
  const groups = new Map<string, FileChange[]>();
  for (const change of changes)
    groups.set(change.group, [...(groups.get(change.group) ?? []), change]);
  const result = {
    written: [] as FileChange[],
    outdated: [] as FileChange[],
    diagnostics: [] as Diagnostic[],
  };
  for (const group of groups.values()) {
    try {
      (writeGroup(group) ? result.written : result.outdated).push(...group);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      result.diagnostics.push(...error.diagnostics);
    }
    onProgress?.('writing', result.written.length, changes.length);
  }
  return result;
}

/** A change whose new content lies ready beside the file. */
interface Staged {
  readonly change: FileChange;
  /** The path with a link followed, so that the link stays one. */
  readonly target: string;
  readonly scratch: string;
  readonly stats?: Stats;
}

function writeGroup(group: readonly FileChange[]): boolean {
  const waiting: Staged[] = [];
  const done: FileChange[] = [];
  try {
    for (const change of group) waiting.push(explained(change, () => stage(change)));
    for (let [next] = waiting; next; [next] = waiting) {
      const staged = next;
      if (!explained(staged.change, () => commit(staged))) return false;
      done.push(staged.change);
      waiting.shift();
    }
    return true;
  } finally {
    for (const { scratch } of waiting) rmSync(scratch, { force: true });
    if (done.length < group.length) done.forEach(takeBack);
  }
}

function takeBack({ path, before, after, removes, group }: FileChange): void {
  if (before) writeGroup([{ path, before: removes ? undefined : after, after: before, group }]);
  else rmSync(path, { force: true });
}

function explained<Result>({ path }: FileChange, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    const hint = 'The file is as it was. Check the permissions of its folder and the free space.';
    throw problemWithFile(path, `cannot be written: ${reasonOf(error)}`, hint);
  }
}

const [user, userGroup] = [process.getuid?.(), process.getgid?.()];

function stage(change: FileChange): Staged {
  const own = lstatSync(change.path, { throwIfNoEntry: false });
  const target =
    own?.isSymbolicLink() && !change.replacesLink ? realpathSync(change.path) : change.path;
  const stats = own?.isSymbolicLink() ? statSync(target) : own;
  if (!stats) mkdirSync(dirname(target), { recursive: true });
  else if (!isWritable(target, stats))
    throw problemWithFile(change.path, 'is read-only', 'Make it writable.');
  const scratch = scratchBeside(target);
  const descriptor = openSync(scratch, 'w', stats ? stats.mode & 0o777 : (change.mode ?? 0o666));
  try {
    writeFileSync(descriptor, change.after);
    if (stats) copyOwnership(descriptor, stats, change.mode ?? stats.mode);
  } catch (error) {
    rmSync(scratch, { force: true });
    throw error;
  } finally {
    closeSync(descriptor);
  }
  return { change, target, scratch, stats };
}

/** A rename would replace a read-only file, and root may write to one, but its owner meant no. */
function isWritable(path: string, { mode, uid }: Stats): boolean {
  if ((mode & 0o200) === 0) return false;
  return uid === user || succeeds(() => accessSync(path, constants.W_OK));
}

function copyOwnership(descriptor: number, { uid, gid }: Stats, mode: number): void {
  // Only root may give a file away. Anyone else keeps it, as an editor that saves by rename does.
  if (uid !== user || gid !== userGroup) succeeds(() => fchownSync(descriptor, uid, gid));
  succeeds(() => fchmodSync(descriptor, mode & 0o7777));
}

function succeeds(attempt: () => void): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

/** False if the file is no longer what the change was planned from. */
function commit({ change: { before, stamp, removes }, target, scratch, stats }: Staged): boolean {
  if (!before || !stats) {
    if (before !== undefined || lstatSync(target, { throwIfNoEntry: false })) return false;
    renameSync(scratch, target);
    return true;
  }
  // An editor may start to save between the last look and the rename, into the file that the rename
  // takes away. A second name keeps that file, so that it can be put back with the save in it.
  const spare = scratchBeside(target);
  const hasSpare = succeeds(() => linkSync(target, spare));
  let isSpareUsed = false;
  try {
    const isAsRead = (stamp !== undefined && stamp === stampOf(stats)) || holds(target, before);
    if (!isAsRead || !isUntouched(target, stats)) return false;
    if (removes) [target, scratch].forEach((path) => unlinkSync(path));
    else renameSync(scratch, target);
    if (!hasSpare || isUntouched(spare, stats)) return true;
    isSpareUsed = true;
    renameSync(spare, target);
    return false;
  } finally {
    if (hasSpare && !isSpareUsed) unlinkSync(spare);
  }
}

function holds(path: string, bytes: Buffer): boolean {
  try {
    return readWhole(path, bytes.length).equals(bytes);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return false;
    throw error;
  }
}

function isUntouched(path: string, { ino, size, mtimeMs }: Stats): boolean {
  const now = statSync(path, { throwIfNoEntry: false });
  return now?.ino === ino && now.size === size && now.mtimeMs === mtimeMs;
}
