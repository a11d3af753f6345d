/** How a project is read: from the disk, or from anything that can stand in for it. */
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { problemWithFile, type Problem } from '../diagnostics/diagnostic.js';

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
  /** For a link to a folder, the folder's real path. */
  readonly linksTo?: string;
}

/** Paths are absolute. What does not exist is undefined, and what cannot be read is a `Problem`. */
export interface FileSystem {
  read(path: string): Buffer | undefined;
  list(folder: string): readonly FolderEntry[] | undefined;
}

/** The largest Dart files in use, such as generated bindings, have about 5 MB. */
export const maximumFileSize = 32 * 1024 * 1024;

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** Node's message without the code, the call and the path. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^\w+: ([^,]+),/.exec(message)?.[1] ?? message;
}

function orMissing<Result>(path: string, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    if (code === 'ENOENT' || code === 'ENOTDIR' || code === 'ELOOP') return undefined;
    throw problemWithFile(path, `cannot be read: ${reasonOf(error)}`, 'Check its permissions.');
  }
}

export function tooLarge(path: string): Problem {
  const message = `is larger than the limit of ${maximumFileSize / 1024 / 1024} MB`;
  return problemWithFile(path, message, "Split it, or list it under the generator's 'exclude'.");
}

export const disk: FileSystem = {
  read: (path) =>
    orMissing(path, () => {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      if (stats.size > maximumFileSize) throw tooLarge(path);
      return readFileSync(path);
    }),

  list: (folder) =>
    orMissing(folder, () =>
      readdirSync(folder, { withFileTypes: true }).flatMap((entry): FolderEntry[] => {
        const { name } = entry;
        if (entry.isFile() || entry.isDirectory()) return [{ name, isFolder: !entry.isFile() }];
        const path = `${folder}/${name}`;
        const target = orMissing(path, () => statSync(path));
        if (target?.isDirectory()) return [{ name, isFolder: true, linksTo: realpathSync(path) }];
        return target?.isFile() ? [{ name, isFolder: false }] : [];
      }),
    ),
};
