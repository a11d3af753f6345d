/** The project as the next commit will have it. */
import { realpathSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { UsageError } from '../../config/config.js';
import {
  disk,
  missingStamp,
  type FileContent,
  type FileSystem,
  type FolderEntry,
} from '../../project/file-system.js';
import { isWithin, relativePath } from '../../project/paths.js';
import type { Repository } from './repository.js';

export interface IndexEntry {
  readonly mode: string;
  readonly object: string;
}

const linkMode = '120000';
const submoduleMode = '160000';

/** By absolute path. */
export function readIndex(
  repository: Repository,
  env?: NodeJS.ProcessEnv,
): Map<string, IndexEntry> {
  const entries = new Map<string, IndexEntry>();
  for (const line of repository.fields(['ls-files', '--stage', '-z'], { env })) {
    const tab = line.indexOf('\t');
    const [mode = '', object = '', stage] = line.slice(0, tab).split(' ');
    const name = line.slice(tab + 1);
    if (stage !== '0')
      throw new UsageError(`${name} has a merge conflict that is not resolved yet`);
    entries.set(join(repository.top, name), { mode, object });
  }
  return entries;
}

/**
 * A staged file that is the same in the working tree is read from there, which is much faster. A
 * file that git ignores, such as package_config.json, can be read but is not listed.
 */
export class IndexFiles implements FileSystem {
  readonly entries: Map<string, IndexEntry>;
  /** Staged, and different in the working tree. */
  private readonly edited = new Set<string>();
  private readonly untracked: Set<string>;
  private readonly folders = new Map<string, Map<string, boolean>>();
  /** Links and submodules, behind which the index knows nothing. */
  private readonly doors: string[] = [];

  /** `config` is read from the working tree if it is not staged, as right after `init`. */
  constructor(
    private readonly repository: Repository,
    config: string,
  ) {
    const absolute = (name: string): string => join(repository.top, name);
    this.entries = readIndex(repository);
    this.untracked = new Set(
      repository.fields(['ls-files', '--others', '--exclude-standard', '-z']).map(absolute),
    );
    const flags = ['--name-status', '--no-renames', '--no-relative', '--ignore-submodules', '-z'];
    const differences = repository.fields(['diff', ...flags]);
    for (let index = 0; index < differences.length; index += 2) {
      const path = absolute(differences[index + 1] ?? '');
      // Added in the working tree: `git add -N` has named it, and it will not be committed.
      if (differences[index] === 'A' && this.entries.delete(path)) this.untracked.add(path);
      else this.edited.add(path);
    }
    this.untracked.delete(config);
    for (const [path, { mode }] of this.entries) {
      if (mode === linkMode || mode === submoduleMode) this.doors.push(path);
      this.enter(path, false);
    }
  }

  /** The file that `path` is, with any link on the way followed. */
  target(path: string): string {
    if (!this.doors.some((door) => isWithin(door, path))) return path;
    try {
      return join(
        this.repository.top,
        relativePath(realpathSync(this.repository.top), realpathSync(path)),
      );
    } catch {
      return path;
    }
  }

  /** Whether a commit can hold the file. */
  isOwn(path: string): boolean {
    return isWithin(this.repository.top, path) && !this.doors.some((door) => isWithin(door, path));
  }

  read(given: string): FileContent | undefined {
    const path = this.target(given);
    if (this.untracked.has(path)) return undefined;
    if (!this.edited.has(path) || !this.isOwn(path)) return disk.read(path);
    // The filters give the file as a checkout would, with its line ends.
    return {
      bytes: this.repository.run([
        'cat-file',
        '--filters',
        `:0:${relativePath(this.repository.top, path)}`,
      ]),
    };
  }

  stamp(given: string): string | undefined {
    const path = this.target(given);
    return this.untracked.has(path)
      ? missingStamp
      : this.edited.has(path)
        ? undefined
        : disk.stamp(path);
  }

  list(given: string): readonly FolderEntry[] | undefined {
    const folder = this.target(given);
    if (!this.isOwn(folder)) return disk.list(folder);
    const names = this.folders.get(folder);
    // Git has no empty folders.
    if (!names) return disk.list(folder) && [];
    return [...names].flatMap(([name, isFolder]) =>
      this.doors.includes(folder + sep + name)
        ? (disk.list(folder) ?? []).filter((entry) => entry.name === name)
        : { name, isFolder },
    );
  }

  private enter(path: string, isFolder: boolean): void {
    const folder = dirname(path);
    const names = this.folders.get(folder);
    if (names) {
      names.set(basename(path), isFolder);
    } else {
      this.folders.set(folder, new Map([[basename(path), isFolder]]));
      if (folder !== this.repository.top) this.enter(folder, true);
    }
  }
}
