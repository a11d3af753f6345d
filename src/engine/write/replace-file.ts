/**
 * Replaces one file. The new content is written beside its place and renamed into it, so a reader,
 * a kill or a full disk meets the old file or the new one, and never a part of either. A save that
 * someone makes in the meantime wins.
 */
import {
  accessSync,
  close,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fdatasyncSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  statSync,
  unlinkSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname } from 'node:path';
import { problemWithFile } from '../../diagnostics/diagnostic.js';
import {
  errorCode,
  heldFileCodes,
  readWhole,
  stampOf,
  withRetries,
} from '../../project/files/file-system.js';
import type { FileChange } from '../plan/plan.js';
import { scratchIn } from './scratch-files.js';
import type { SwapFiles } from './swap-files.js';

/** A change whose new content lies ready beside the file. */
export interface PreparedWrite {
  readonly change: FileChange;
  /** The path with a link followed, so that the link stays one. */
  readonly target: string;
  readonly scratch: string;
  /** The status of the file that is being replaced. It is absent for a new file. */
  readonly stats?: Stats;
}

const [user, userGroup] = [process.getuid?.(), process.getgid?.()];

export function prepareWrite(change: FileChange): PreparedWrite {
  const own = lstatSync(change.path, { throwIfNoEntry: false });
  const target =
    own?.isSymbolicLink() && !change.replacesLink ? realpathSync(change.path) : change.path;
  const stats = own?.isSymbolicLink() ? statSync(target) : own;
  if (stats && !isWritable(target, stats))
    throw problemWithFile('unwritable-file', change.path, 'is read-only', 'Make it writable.');
  const scratch = scratchIn(dirname(target));
  const descriptor = createFile(scratch, stats ? stats.mode & 0o777 : (change.mode ?? 0o666));
  try {
    writeFileSync(descriptor, change.after);
    if (stats) copyOwnership(descriptor, stats, change.mode ?? stats.mode);
  } catch (error) {
    discard(scratch);
    throw error;
  } finally {
    closeSync(descriptor);
  }
  return { change, target, scratch, stats };
}

/** Opens a new file, and makes its folder if that turns out to be missing. */
function createFile(path: string, mode: number): number {
  try {
    return openSync(path, 'w', mode);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    mkdirSync(dirname(path), { recursive: true });
    return openSync(path, 'w', mode);
  }
}

/**
 * Whether the file may be replaced. A rename could replace a read-only file, and so could root, but
 * dartgen respects the flag.
 */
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

/** Moves the scratch file into `folder` if it can, so that nobody sees it among the sources. */
export function movedTo(prepared: PreparedWrite, folder: string): PreparedWrite {
  const scratch = scratchIn(folder);
  return succeeds(() => renameSync(prepared.scratch, scratch))
    ? { ...prepared, scratch }
    : prepared;
}

/** A scratch file that cannot be deleted now is swept up by a later write to its folder. */
export function discard(scratch: string): void {
  succeeds(() => unlinkSync(scratch));
}

/** A descriptor's number shows how many are open. Past this one, the disk is not keeping up. */
const highestWaitingDescriptor = 128;

/**
 * Like `discard`, for a file that has been on the disk for a while. Freeing its blocks takes longer
 * than all the rest of a write. They are freed when the file is closed, so another thread closes it.
 */
function discardReplaced(path: string): void {
  let descriptor: number | undefined;
  if (process.platform !== 'win32') succeeds(() => (descriptor = openSync(path, 'r')));
  discard(path);
  if (descriptor === undefined) return;
  if (descriptor > highestWaitingDescriptor) closeSync(descriptor);
  else close(descriptor, () => undefined);
}

/**
 * Moves the prepared content into place. Returns false, and leaves the file alone, if that is no
 * longer what the change was planned from.
 */
export function putInPlace(prepared: PreparedWrite, swapFiles?: SwapFiles): boolean {
  const { change, target, scratch, stats } = prepared;
  const { before, stamp, removes } = change;
  // Each try looks at the file again, because whoever holds it may be saving it.
  return withRetries(heldFileCodes, () => {
    if (!before || !stats)
      return before === undefined && (swapFiles ? linkIn : renameIn)(scratch, target);
    const isAsRead =
      (stamp !== undefined && stamp === stampOf(stats)) || hasContent(target, before);
    if (!isAsRead) return false;
    if (removes) return remove(prepared, stats);
    return (swapFiles && swapIn(prepared, stats, swapFiles)) ?? renameOver(prepared, stats);
  });
}

function renameIn(scratch: string, target: string): boolean {
  if (lstatSync(target, { throwIfNoEntry: false })) return false;
  renameSync(scratch, target);
  return true;
}

/**
 * Creates the file by a hard link, which unlike a rename never replaces a file that has just
 * appeared. Not every disk has links.
 */
function linkIn(scratch: string, target: string): boolean {
  if (!succeeds(() => linkSync(scratch, target))) return renameIn(scratch, target);
  discard(scratch);
  return true;
}

/**
 * Deletes the file. It is moved aside and checked once more first, so that a last save is not
 * deleted with it.
 */
function remove({ target, scratch }: PreparedWrite, stats: Stats): boolean {
  if (!isUntouched(target, stats)) return false;
  renameSync(target, scratch);
  const isRemoved = isUntouched(scratch, stats);
  if (isRemoved) discard(scratch);
  else linkIn(scratch, target);
  return isRemoved;
}

/**
 * Replaces the file by swapping the two names. The old file can be checked afterwards, so no save
 * slips in unseen. Returns undefined if this disk cannot swap.
 */
function swapIn(
  { target, scratch }: PreparedWrite,
  stats: Stats,
  swapFiles: SwapFiles,
): boolean | undefined {
  // A file system writes the content out before a rename replaces a file, but not before a swap.
  flush(scratch);
  let placed = statSync(scratch);
  if (!isUntouched(target, stats)) return false;
  if (!swapFiles(scratch, target)) return undefined;
  if (isUntouched(scratch, stats)) {
    discard(scratch);
    return true;
  }
  // The swap has displaced a save, so swap it back. Repeat if that displaces a still newer save.
  for (;;) {
    const saved = statSync(scratch);
    if (!swapFiles(scratch, target) || isUntouched(scratch, placed)) return false;
    placed = saved;
  }
}

function flush(path: string): void {
  const descriptor = openSync(path, 'r');
  try {
    fdatasyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * An editor may start to save between the last look and the rename, into the file that the rename
 * takes away. A second name keeps that file, so that it can be put back with the save in it. Only a
 * save by rename in that same instant cannot be seen, so nothing else is done between the two calls.
 */
function renameOver({ target, scratch }: PreparedWrite, stats: Stats): boolean {
  const spare = scratchIn(dirname(scratch));
  const hasSpare = succeeds(() => linkSync(target, spare));
  try {
    if (!isUntouched(target, stats)) return false;
    renameSync(scratch, target);
    if (!hasSpare || isUntouched(spare, stats)) return true;
    withRetries(heldFileCodes, () => renameSync(spare, target));
    return false;
  } finally {
    if (hasSpare) discardReplaced(spare);
  }
}

function hasContent(path: string, bytes: Buffer): boolean {
  try {
    return readWhole(path, bytes.length).equals(bytes);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return false;
    throw error;
  }
}

/** Whether the file is still the one that `stats` were taken of, and has not been written since. */
function isUntouched(path: string, stats: Stats): boolean {
  const now = statSync(path, { throwIfNoEntry: false });
  return now !== undefined && isSameVersion(now, stats);
}

export function isSameVersion(first: Stats, second: Stats): boolean {
  return first.ino === second.ino && first.size === second.size && first.mtimeMs === second.mtimeMs;
}
