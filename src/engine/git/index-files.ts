/** The project as the next commit will have it. */
import { realpathSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { configName, UsageError } from '../../config/config.js';
import {
  disk,
  missingStamp,
  type FileContent,
  type FileSystem,
  type FolderEntry,
} from '../../project/files/file-system.js';
import { listingsOf } from '../../project/files/overlay.js';
import { isWithin, relativePath } from '../../project/files/paths.js';
import type { Repository } from './repository.js';

export interface IndexEntry {
  readonly mode: string;
  readonly object: string;
  /** `skip-worktree` or `assume-unchanged`: git does not compare it with the working tree. */
  readonly isUnwatched: boolean;
}

const linkMode = '120000';
const submoduleMode = '160000';

/** Reads git's index, by absolute path. An unresolved merge conflict is a `UsageError`. */
export function readIndex(
  repository: Repository,
  env?: NodeJS.ProcessEnv,
): Map<string, IndexEntry> {
  const entries = new Map<string, IndexEntry>();
  for (const line of repository.fields(['ls-files', '--stage', '-v', '-z'], { env })) {
    const tab = line.indexOf('\t');
    const [tag, mode = '', object = '', stage] = line.slice(0, tab).split(' ');
    const name = line.slice(tab + 1);
    if (stage !== '0')
      throw new UsageError(`${name} has a merge conflict that is not resolved yet`);
    entries.set(join(repository.top, name), { mode, object, isUnwatched: tag !== 'H' });
  }
  return entries;
}

/**
 * A file system that shows git's index. A staged file that is the same in the working tree is read
 * from there, which is much faster.
 *
 * A
 * file that git ignores, such as package_config.json, can be read. It is listed only if it is Dart,
 * which a build makes again, and not if it is, say, a secret that would be embedded.
 */
export class IndexFiles implements FileSystem {
  readonly entries: Map<string, IndexEntry>;
  /** The staged files that differ in the working tree. */
  private readonly edited = new Set<string>();
  private readonly untracked: Set<string>;
  private readonly folders: ReadonlyMap<string, ReadonlyMap<string, FolderEntry>>;
  /** The index knows nothing of what lies behind these, so that is read from the disk. */
  private readonly linksAndSubmodules: string[] = [];

  /** `config` and the members' configs are read from the disk if not staged, as right after `init`. */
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
    for (const path of this.untracked)
      if (path === config || basename(path) === configName) this.untracked.delete(path);
    for (const [path, { mode, isUnwatched }] of this.entries) {
      if (isUnwatched) this.edited.add(path);
      if (mode === linkMode || mode === submoduleMode) this.linksAndSubmodules.push(path);
    }
    this.folders = listingsOf(this.entries.keys());
  }

  /** The file that `path` is, with any link on the way followed. */
  target(path: string): string {
    if (!this.linksAndSubmodules.some((boundary) => isWithin(boundary, path))) return path;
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
    return (
      isWithin(this.repository.top, path) &&
      !this.linksAndSubmodules.some((boundary) => isWithin(boundary, path))
    );
  }

  read(given: string): FileContent | undefined {
    const path = this.target(given);
    if (this.untracked.has(path)) return undefined;
    if (!this.edited.has(path) || !this.isOwn(path)) return disk.read(path);
    // The filters give the file as a checkout would, with its line ends.
    const name = `:0:${this.repository.nameOf(path)}`;
    return { bytes: this.repository.run(['cat-file', '--filters', name]) };
  }

  stamp(given: string): string | undefined {
    const path = this.target(given);
    if (this.untracked.has(path)) return missingStamp;
    return this.edited.has(path) ? undefined : disk.stamp(path);
  }

  list(given: string): readonly FolderEntry[] | undefined {
    const folder = this.target(given);
    if (!this.isOwn(folder)) return disk.list(folder);
    const names = this.folders.get(folder);
    const onDisk = disk.list(folder);
    // Git has no empty folders.
    if (!names && !onDisk) return undefined;
    const isLinkOrSubmodule = (name: string): boolean =>
      this.linksAndSubmodules.includes(folder + sep + name);
    const isIgnoredDart = ({ name, isFolder }: FolderEntry): boolean =>
      !isFolder &&
      name.endsWith('.dart') &&
      !names?.has(name) &&
      !this.untracked.has(folder + sep + name);
    return [
      ...[...(names?.values() ?? [])].filter(({ name }) => !isLinkOrSubmodule(name)),
      ...(onDisk ?? []).filter((entry) => isLinkOrSubmodule(entry.name) || isIgnoredDart(entry)),
    ];
  }
}
