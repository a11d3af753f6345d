/** How a project is read: from the disk, or from anything that can stand in for it. */
import {
  closeSync,
  openSync,
  readSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import { problemWithFile, type Problem } from '../../diagnostics/diagnostic.js';

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
  /** For a link, the real path of its target. */
  readonly linksTo?: string;
}

export interface FileContent {
  readonly bytes: Buffer;
  /**
   * A cheap fingerprint, such as size and times: while it stays the same, so do the bytes. It is
   * absent where that cannot be promised.
   */
  readonly stamp?: string;
}

/**
 * The suffix of the temporary files that dartgen keeps beside a file during a write. They are never
 * listed.
 */
export const scratchSuffix = '.dartgen-tmp';

export const missingStamp = 'missing';

/** Paths are absolute. What does not exist is undefined, and what cannot be read is a `Problem`. */
export interface FileSystem {
  read(path: string): FileContent | undefined;
  /** The stamp that `read` would give, without reading. */
  stamp(path: string): string | undefined;
  list(folder: string): readonly FolderEntry[] | undefined;
}

/** The largest Dart files in use, such as generated bindings, have about 5 MB. */
export const maximumFileSize = 32 * 1024 * 1024;

/** Compares the contents of two files. Undefined stands for a file that does not exist. */
export function isSameContent(first: Buffer | undefined, second: Buffer | undefined): boolean {
  return first && second ? first.equals(second) : first === second;
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** Node's message without the code, the call and the path. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^\w+: ([^,]+),/.exec(message)?.[1] ?? message;
}

/** What Windows answers while a virus scanner, an indexer or an editor has a file open. */
export const heldFileCodes = ['EBUSY', 'EPERM', 'EACCES'];

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Tries `work` again, for about 2.5 seconds in all, while it fails with one of `codes`. */
export function withRetries<Result>(codes: readonly string[], work: () => Result): Result {
  for (let wait = 10; ; wait *= 2) {
    try {
      return work();
    } catch (error) {
      if (wait > 1280 || !codes.includes(errorCode(error) ?? '')) throw error;
      pause(wait);
    }
  }
}

function orMissing<Result>(path: string, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    if (code === 'ENOENT' || code === 'ENOTDIR' || code === 'ELOOP') return undefined;
    throw problemWithFile(
      'unreadable-file',
      path,
      `cannot be read: ${reasonOf(error)}`,
      'Check its permissions.',
    );
  }
}

export function tooLarge(path: string): Problem {
  const message = `is larger than the limit of ${maximumFileSize / 1024 / 1024} MB`;
  return problemWithFile(
    'over-limit',
    path,
    message,
    "Split it, or list it under the generator's 'exclude'.",
  );
}

/**
 * The file's stamp. A file that was written within the clock's last tick gets none yet, since it
 * could be written again with the same times. A time in whole seconds suggests a tick of up to two
 * seconds.
 */
export function stampOf({ size, ino, mtimeMs, ctimeMs }: Stats): string | undefined {
  const tick = mtimeMs % 1000 === 0 ? 2000 : 30;
  if (Date.now() - Math.max(mtimeMs, ctimeMs) < tick) return undefined;
  return `${size} ${ino} ${mtimeMs} ${ctimeMs}`;
}

/** The size of the file that has this stamp, or 0 if it is missing or has none. */
export function sizeInStamp(stamp: string | undefined): number {
  return Number.parseInt(stamp ?? '') || 0;
}

/**
 * Reads a file of known size, which saves the `stat` of `readFileSync`. It asks for one byte more, to
 * notice if the file has grown since.
 */
export function readWhole(path: string, size: number): Buffer {
  const descriptor = withRetries(['EBUSY'], () => openSync(path, 'r'));
  try {
    const bytes = Buffer.allocUnsafe(size + 1);
    return readSync(descriptor, bytes, 0, size + 1, 0) === size
      ? bytes.subarray(0, size)
      : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export const disk: FileSystem = {
  read: (path) =>
    orMissing(path, () => {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      if (stats.size > maximumFileSize) throw tooLarge(path);
      const bytes = readWhole(path, stats.size);
      // If a save began after the `stat`, the stamp belongs to other bytes than these.
      return { stamp: bytes.length === stats.size ? stampOf(stats) : undefined, bytes };
    }),

  stamp: (path) => {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isFile() ? stampOf(stats) : missingStamp;
    } catch {
      return undefined;
    }
  },

  list: (folder) =>
    orMissing(folder, () =>
      readdirSync(folder, { withFileTypes: true })
        .map((entry) => folderEntryOf(folder, entry))
        .filter((entry) => entry !== undefined),
    ),
};

function folderEntryOf(folder: string, entry: Dirent): FolderEntry | undefined {
  const { name } = entry;
  if (name.endsWith(scratchSuffix)) return undefined;
  if (entry.isFile() || entry.isDirectory()) return { name, isFolder: !entry.isFile() };
  const path = `${folder}/${name}`;
  const target = orMissing(path, () => statSync(path));
  if (!target?.isDirectory() && !target?.isFile()) return undefined;
  return { name, isFolder: target.isDirectory(), linksTo: realpathSync(path) };
}
