/** Tells from the files in a repository's git folder whether git is changing the working tree. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { foldersUpFrom } from '../../project/files/paths.js';

/** While git waits for the user to resolve or continue something, one of these exists. */
const operations = [
  ['rebase-merge', 'rebase'],
  ['rebase-apply', 'rebase'],
  ['MERGE_HEAD', 'merge'],
  ['SQUASH_MSG', 'squash merge'],
  ['CHERRY_PICK_HEAD', 'cherry-pick'],
  ['REVERT_HEAD', 'revert'],
] as const;

/**
 * How many milliseconds git counts as busy after it has written the index. A merge writes the files,
 * then the index, and only a moment later the file that shows that it has paused.
 */
const afterIndexWrite = 250;
/** A lock that is older than this was left by a git that crashed, or by a commit that waits for its message. */
const longestLock = 5000;

export interface PausedOperation {
  readonly name: string;
  /** The file or folder that shows it. */
  readonly path: string;
}

export class GitActivity {
  private readonly candidates: readonly string[];

  constructor(root: string) {
    this.candidates = foldersUpFrom(root);
  }

  /** Whether a git command seems to be in the midst of its work. */
  isBusy(): boolean {
    const folder = this.gitFolder();
    if (folder === undefined) return false;
    const isYounger = (name: string, milliseconds: number): boolean => {
      const stats = statSync(join(folder, name), { throwIfNoEntry: false });
      return stats !== undefined && Math.abs(Date.now() - stats.mtimeMs) < milliseconds;
    };
    return isYounger('index.lock', longestLock) || isYounger('index', afterIndexWrite);
  }

  pausedOperation(): PausedOperation | undefined {
    const folder = this.gitFolder();
    if (folder === undefined) return undefined;
    return operations
      .map(([file, name]) => ({ name, path: join(folder, file) }))
      .find(({ path }) => existsSync(path));
  }

  /** In a worktree or a submodule, `.git` is a file that names the folder. */
  private gitFolder(): string | undefined {
    const top = this.candidates.find((folder) => existsSync(join(folder, '.git')));
    if (top === undefined) return undefined;
    const path = join(top, '.git');
    try {
      if (statSync(path).isDirectory()) return path;
      const named = /^gitdir: (.*)/.exec(readFileSync(path, 'utf8'))?.[1];
      return named === undefined ? undefined : resolve(top, named);
    } catch {
      return undefined;
    }
  }
}
