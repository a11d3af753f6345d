/**
 * An open project. It keeps what it has read and worked out, so that each further plan runs only
 * the tasks that a change affects.
 */
import { loadConfig } from '../config/load.js';
import { loadParser } from '../dart/parser/parser.js';
import { Problem, withoutRepeats, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { FileSystem } from '../project/files/file-system.js';
import { FileStateCache } from './cache/file-states.js';
import { saveCache, type CacheKey, type LastRun, type LoadedCache } from './cache/store.js';
import { commitEdit } from './edit/transaction.js';
import type { FileChange, Plan } from './plan/plan.js';
import { planProject, type PlanOptions } from './plan/planner.js';
import { ProjectState } from './plan/project-state.js';
import { loadImporters } from './tasks/import-task.js';
import { writeChanges, type WriteOptions, type WriteResult } from './write/write.js';

export interface PlanRequest extends PlanOptions {
  /**
   * The paths at which the files may differ from those of the session's last call, such as the
   * buffers that were edited, opened or closed. Without it, every known file is compared.
   */
  readonly changedPaths?: Iterable<string>;
}

export interface UpdateOptions extends PlanOptions, WriteOptions {
  /** Called with each plan's changes, just before they are written. */
  readonly beforeWrite?: (changes: readonly FileChange[]) => void;
}

export interface CheckedCache {
  readonly loaded: LoadedCache;
  readonly fileStates: FileStateCache;
}

/** A file that is saved this often in a row, each time before its write, is given up on. */
const maximumAttempts = 5;

export class Session {
  /** What the last `update` has written, even if it then threw. */
  readonly written = new Map<string, FileChange>();
  private outcome: LastRun['outcome'];
  /** Whether `current` still shows the changes of a plan that nobody has written. */
  private hasUnwrittenPlan = false;

  private constructor(
    readonly key: CacheKey,
    private readonly system: FileSystem,
    private current: ProjectState,
  ) {}

  /**
   * Opens the project on `system`, which `update` and the saved cache refer to. A `cache` must come
   * from `checkedCache`. Throws a `UsageError` for a wrong config.
   */
  static async open(key: CacheKey, system: FileSystem, cache?: CheckedCache): Promise<Session> {
    const [, session] = await Promise.all([
      loadParser(),
      Session.openWithoutParser(key, system, cache),
    ]);
    return session;
  }

  /** Like `open`, but a plan may throw `ParserNotLoaded`, after which the session is of no more use. */
  static async openWithoutParser(
    key: CacheKey,
    system: FileSystem,
    cache?: CheckedCache,
  ): Promise<Session> {
    const config = loadConfig(key, key.config);
    const state = new ProjectState(
      config,
      cache?.fileStates ?? new FileStateCache(system),
      cache?.loaded.savedState,
    );
    await loadImporters(config);
    return new Session(key, system, state);
  }

  /**
   * What is known of the project. An unwritten plan is taken back here and not at the end of `plan`,
   * so that a command that plans once and exits does not pay for it.
   */
  get state(): ProjectState {
    if (this.hasUnwrittenPlan) this.compareWith(this.current.fileStates.system, []);
    return this.current;
  }

  /**
   * Works out what a run on `files` would change, and changes nothing. `files` may be the disk,
   * git's index or an overlay, and may differ from call to call. The config stays that of `open`.
   */
  plan(files: FileSystem, request: PlanRequest = {}): Plan {
    this.compareWith(files, request.changedPaths);
    this.outcome = undefined;
    this.hasUnwrittenPlan = true;
    const { changes, diagnostics, fileCount, notes, suggestions } = planProject(
      this.current,
      request,
    );
    return { changes, diagnostics, fileCount, notes, suggestions };
  }

  /**
   * Plans and writes what follows from the changes that `state.fileStates.check` has found, and
   * returns the changes that were written. A file that is saved in the meantime is planned again.
   */
  update(options: UpdateOptions): Plan {
    const { written } = this;
    written.clear();
    this.returnToOwnFiles();
    for (let attempt = 1; ; attempt++) {
      this.invalidateChanged();
      const { isComplete, edit, ...planned } = planProject(this.current, options);
      const { diagnostics, fileCount, suggestions } = planned;
      this.outcome = isComplete ? { diagnostics, fileCount, suggestions } : undefined;

      options.beforeWrite?.(planned.changes);
      const result =
        edit !== undefined
          ? this.writeEdit(edit, planned.changes, options)
          : writeChanges(planned.changes, options);
      for (const change of result.written) written.set(change.path, change);
      if (result.outdated.length === 0 || attempt === maximumAttempts) {
        const all = [...diagnostics, ...result.diagnostics, ...result.outdated.map(keepsChanging)];
        return { ...planned, changes: [...written.values()], diagnostics: withoutRepeats(all) };
      }
      this.state.fileStates.check();
    }
  }

  private writeEdit(
    command: string,
    changes: readonly FileChange[],
    options: WriteOptions,
  ): WriteResult {
    try {
      const isDone = commitEdit(this.key.root, { command, changes }, options);
      return { written: isDone ? changes : [], outdated: isDone ? [] : changes, diagnostics: [] };
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      return { written: [], outdated: [], diagnostics: error.diagnostics };
    }
  }

  saveCache(): void {
    this.returnToOwnFiles();
    const { state, outcome } = this;
    saveCache(this.key, { fileStates: state.fileStates.toJSON(), outcome }, state.savedState());
  }

  /** Forgets what `plan` has seen in other files than those that the session was opened on. */
  private returnToOwnFiles(): void {
    if (this.state.fileStates.system !== this.system) this.compareWith(this.system);
  }

  /** Makes the state describe `files`. The files of an unwritten plan are always compared. */
  private compareWith(files: FileSystem, changedPaths?: Iterable<string>): void {
    this.hasUnwrittenPlan = false;
    this.current.fileStates.system = files;
    this.current.fileStates.check(changedPaths);
    this.invalidateChanged();
  }

  private invalidateChanged(): void {
    const { config, fileStates, settings } = this.current;
    const changes = fileStates.takeChanges();
    if ([...changes.files, ...changes.folders].some((path) => settings.has(path)))
      this.current = new ProjectState(config, new FileStateCache(fileStates.system));
    else this.current.invalidate(changes);
  }
}

function keepsChanging({ path }: FileChange): Diagnostic {
  const hint = 'Another program is writing to it. Run dartgen again when that has finished.';
  return {
    code: 'file-changed',
    severity: 'error',
    path,
    message: 'this file keeps changing, so it was not written',
    hint,
  };
}
