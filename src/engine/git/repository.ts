/** Runs git for a project, also from inside a hook. */
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { UsageError } from '../../config/config.js';
import { errorCode } from '../../project/files/file-system.js';
import { relativePath } from '../../project/files/paths.js';
import { realPath } from '../../project/files/real-paths.js';

interface GitOptions {
  readonly input?: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly cwd?: string;
  /** An exit status that is an answer, not a failure. */
  readonly allowedStatus?: number;
}

function git(args: readonly string[], { input, env, cwd, allowedStatus }: GitOptions): Buffer {
  try {
    const environment = { ...process.env, GIT_OPTIONAL_LOCKS: '0', ...env };
    return execFileSync('git', args, {
      cwd,
      input,
      env: environment,
      stdio: 'pipe',
      maxBuffer: Infinity,
    });
  } catch (error) {
    if (errorCode(error) === 'ENOENT') throw new UsageError('git is not on the PATH');
    const { status, stdout, stderr } = error as { status: number; stdout: Buffer; stderr: Buffer };
    if (status === allowedStatus) return stdout;
    throw new UsageError(`git ${args[0] ?? ''} failed: ${stderr.toString().trim()}`);
  }
}

export class Repository {
  /** The top of the working tree, as a real path, like the root of every project. */
  readonly top: string;

  /**
   * A hook's environment has paths that are relative to the top, and with GIT_DIR set, git takes
   * whatever folder it is started in for the top. So the top is found without that environment,
   * and every other call is made there.
   */
  constructor(folder: string) {
    const env = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
    const top = git(['rev-parse', '--show-toplevel'], { cwd: folder, env }).toString().trimEnd();
    this.top = realPath(top);
  }

  run(args: readonly string[], options: GitOptions = {}): Buffer {
    return git(args, { cwd: this.top, ...options });
  }

  /** The output of a command with `-z`. */
  fields(args: readonly string[], options: GitOptions = {}): string[] {
    return this.run(args, options).toString().split('\0').slice(0, -1);
  }

  /** Those of `paths` that git ignores, as it spells them. */
  ignoredNames(paths: readonly string[]): string[] {
    const input = paths.map((path) => `${this.nameOf(path)}\0`).join('');
    return this.fields(['check-ignore', '--stdin', '-z'], { input, allowedStatus: 1 });
  }

  /** The path as git spells it: from the top, with `/`. */
  nameOf(path: string): string {
    return relativePath(this.top, path);
  }

  /** A path in the git folder, such as `hooks`, with worktrees and settings taken into account. */
  gitPath(name: string): string {
    return resolve(this.top, this.run(['rev-parse', '--git-path', name]).toString().trimEnd());
  }
}
