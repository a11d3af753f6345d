/** Reports the paths that may have changed. `FileStateCache` finds out whether they have. */
import { existsSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { watch, type FSWatcher } from 'chokidar';
import { UsageError, type Config } from '../../config/config.js';
import { errorCode, reasonOf, scratchSuffix } from '../../project/files/file-system.js';
import { toolFolders } from '../../project/files/files.js';
import { isWithin, relativePath } from '../../project/files/paths.js';

export interface PathListener {
  readonly onPath: (path: string) => void;
  readonly onError: (error: unknown) => void;
}

/** The folders in which a new file may matter to the config's generators. */
export function watchedFolders({ dir, generators }: Config): string[] {
  // A Django project may hold a whole Python environment, so its new files are left to the full check.
  const sources = generators.flatMap(({ type, source }) =>
    source !== undefined && type !== 'django' && existsSync(source + sep) ? source : [],
  );
  return [dir, ...generators.map((entry) => entry.dir), ...sources];
}

export class FileEvents {
  private readonly watcher: FSWatcher;
  private readonly files = new Set<string>();
  readonly ready: Promise<void>;

  /** `folders` are watched with all below them, whether they exist yet or not. */
  constructor(
    private readonly folders: readonly string[],
    poll: boolean,
    { onPath, onError }: PathListener,
  ) {
    const report = (path: string): void => {
      if (!path.endsWith(scratchSuffix)) onPath(path);
    };
    const outermost = folders.filter(
      (folder) => !folders.some((other) => other !== folder && isWithin(other, folder)),
    );
    this.watcher = watch([...new Set(outermost)], {
      backend: poll ? 'polling' : 'auto',
      ignoreInitial: true,
      ignorePermissionErrors: true,
      // It would hold back each deletion for 100 ms. The watcher has its own rule for that.
      atomic: false,
      ignored: (path) =>
        !this.files.has(path) && (path.endsWith(scratchSuffix) || this.isInToolFolder(path)),
    });
    this.watcher
      .on('all', (_, path) => report(path))
      .on('error', (error) => {
        // A link that leads to itself is no file, and no reason to stop.
        if (errorCode(error) !== 'ELOOP') onError(error);
      });
    // chokidar passes one change of a file in 50 ms, and dartgen's own write is one. Its raw events
    // are not held back. They are only a short cut: each is followed by a proper one.
    this.watcher.on('raw', (_, name: string | null, details) => {
      const { watchedPath } = details as { watchedPath?: string };
      if (poll || !name || watchedPath === undefined) return;
      report(
        this.files.has(watchedPath) || name === basename(watchedPath)
          ? watchedPath
          : join(watchedPath, name),
      );
    });
    this.ready = new Promise((resolve) => this.watcher.once('ready', resolve));
  }

  covers(path: string): boolean {
    return (
      this.files.has(path) ||
      (this.folders.some((folder) => isWithin(folder, path)) && !this.isInToolFolder(path))
    );
  }

  /** Also watches these files, if they lie outside the folders. Returns whether any was new. */
  addFiles(paths: Iterable<string>): boolean {
    const added = [...paths].filter((path) => !this.covers(path));
    for (const path of added) this.files.add(path);
    if (added.length > 0) this.watcher.add(added);
    return added.length > 0;
  }

  close(): Promise<void> {
    return this.watcher.close();
  }

  private isInToolFolder(path: string): boolean {
    if (!path.includes('/.') && !path.includes('\\.')) return false;
    const folder = this.folders.find((candidate) => isWithin(candidate, path));
    return (
      folder !== undefined &&
      relativePath(folder, path)
        .split('/')
        .some((name) => toolFolders.has(name))
    );
  }
}

/** Turns the system's refusal to watch more files into a `UsageError` that says what to do. */
export function explainWatchError(error: unknown): Error {
  const code = errorCode(error);
  if (code === undefined) return error instanceof Error ? error : new Error(String(error));
  const remedies: Readonly<Record<string, string>> = {
    ENOSPC: 'raise the limit with: sudo sysctl fs.inotify.max_user_watches=524288',
    EMFILE:
      "raise the limit with 'ulimit -n', or on Linux with: sudo sysctl fs.inotify.max_user_instances=1024",
  };
  const remedy = remedies[code] === undefined ? '' : `, or ${remedies[code]}`;
  return new UsageError(
    `the system cannot watch the files: ${reasonOf(error)}\n  Run 'dartgen watch --poll'${remedy}`,
  );
}
