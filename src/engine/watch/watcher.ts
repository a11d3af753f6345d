/** Keeps a project generated while its files change. */
import { existsSync, statSync } from 'node:fs';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import type { ProjectOptions, ProjectPaths } from '../../config/nearest.js';
import { Problem, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { isWithin } from '../../project/files/paths.js';
import { finishPendingEdit, journalFolder, pendingPath } from '../edit/journal-paths.js';
import type { Plan, Progress } from '../plan/plan.js';
import { cacheKeyOf, checkedCache } from '../run.js';
import { Session } from '../session.js';
import { loadSwapFiles } from '../write/swap-files.js';
import { ConfigReloader } from './config-reloader.js';
import { explainWatchError, FileEvents, watchedFolders } from './events.js';
import { watchedDisk } from './file-system.js';
import { GitActivity } from './git-activity.js';
import { LateWrites } from './late-writes.js';
import { announceWatcher } from './presence.js';
import { ReloadReminders } from './reload-reminders.js';
import { TypingTracker } from './typing.js';

export interface WatchOptions extends ProjectOptions {
  /** Look at the files every 100 ms, for containers and network drives that send no events. */
  readonly poll?: boolean;
  readonly cache?: boolean;
  readonly onPass?: (pass: WatchPass) => void;
  readonly onProgress?: Progress;
}

/**
 * The report of one pass: the `changes` that it wrote, and all the `diagnostics` that the project
 * has now.
 */
export interface WatchPass extends Plan {
  /** The files and folders whose change set it off. Empty for the first pass. */
  readonly causes: readonly string[];
  readonly milliseconds: number;
}

export interface Watcher extends ProjectPaths {
  /** Resolves after `close`. Rejects with a `UsageError` if the system will not watch any more. */
  readonly done: Promise<void>;
  /** Stops watching, after the pass that is running has ended. */
  close(): Promise<void>;
}

/** Watches one project. Resolves after the first pass. */
export async function watchProject(project: ProjectPaths, options: WatchOptions): Promise<Watcher> {
  const finished = await finishPendingEdit(project.root, true);
  if (finished) options.onPass?.({ ...finished, fileCount: 0, causes: [], milliseconds: 0 });
  const system = watchedDisk();
  const key = cacheKeyOf(project, system);
  const cache = options.cache === false ? undefined : checkedCache(key, system);
  const config = new ConfigReloader(await Session.open(key, system, cache), system);
  const watcher = new ProjectWatcher(project, config, options);
  await watcher.start();
  const withdraw = announceWatcher(project.root);
  watcher.done.then(withdraw, withdraw);
  return { ...project, done: watcher.done, close: () => watcher.close() };
}

/** How long files must be left alone before a save or a checkout counts as over. */
const quietMilliseconds = 100;
/** The longest that a pass is put off, so that a program that never stops writing cannot block it. */
const longestWait = 5000;
/** The time until a check of every file, when a change may have been missed and when all is quiet. */
const promptCheckMilliseconds = 300;
const idleCheckMilliseconds = 3000;
/** If more files than this change at once, a program such as git is most likely still at work. */
const burstSize = 4;

class ProjectWatcher {
  readonly done: Promise<void>;
  private finish: (error?: unknown) => void = () => undefined;
  private readonly queue = new PQueue({ concurrency: 1 });
  private readonly swapFiles = loadSwapFiles();
  private readonly lateWrites = new LateWrites({ swapFiles: this.swapFiles }, (path) =>
    this.onPath(path),
  );
  private readonly reminders = new ReloadReminders();
  private readonly git: GitActivity;
  private readonly typing = new TypingTracker((path) => {
    this.delayedCause = path;
    this.requestPass();
  });
  /** A path that makes the next pass due, even if no file has changed. */
  private delayedCause: string | undefined;
  private isPaused = false;
  private events: FileEvents | undefined;
  private reportedPaths = new Set<string>();
  private lastReportTime = 0;
  private checksEverything = false;
  private fullCheckTimer: NodeJS.Timeout | undefined;
  private isClosing = false;
  private lastDiagnostics: readonly Diagnostic[] = [];

  constructor(
    private readonly project: ProjectPaths,
    private readonly config: ConfigReloader,
    private readonly options: WatchOptions,
  ) {
    this.git = new GitActivity(project.root);
    this.done = new Promise((resolve, reject) => {
      this.finish = (error) => (error === undefined ? resolve() : reject(explainWatchError(error)));
    });
    // The caller cannot listen before `start` has ended.
    this.done.catch(() => undefined);
  }

  private get session(): Session {
    return this.config.session;
  }

  async start(): Promise<void> {
    this.enqueue(async () => {
      const started = performance.now();
      await this.listen();
      if (this.waitsForGit()) return;
      this.session.state.fileStates.check();
      this.update([], started);
      this.saveCache();
    });
    await this.queue.onIdle();
    if (this.isClosing) await this.done;
  }

  async close(error?: unknown): Promise<void> {
    if (this.isClosing) return this.done.catch(() => undefined);
    this.isClosing = true;
    await this.queue.onIdle();
    clearTimeout(this.fullCheckTimer);
    this.typing.close();
    this.reminders.close();
    await this.events?.close();
    this.lateWrites.close();
    if (error === undefined) this.saveCache();
    this.finish(error);
  }

  private saveCache(): void {
    if (this.options.cache !== false && existsSync(this.project.root)) this.session.saveCache();
  }

  private enqueue(work: () => Promise<void>): void {
    void this.queue.add(() => work().catch((error: unknown) => void this.close(error)));
  }

  private async listen(): Promise<void> {
    await this.events?.close();
    this.events = new FileEvents(
      watchedFolders(this.session.state.config),
      this.options.poll ?? false,
      {
        onPath: (path) => this.onPath(path),
        onError: (error) => void this.close(error),
      },
    );
    this.events.addFiles([this.project.configPath]);
    this.watchDependencies(true);
    this.scheduleFullCheck(promptCheckMilliseconds);
    await this.events.ready;
  }

  private onPath(path: string): void {
    if (!this.events?.covers(path)) return;
    this.reportedPaths.add(path);
    this.lastReportTime = performance.now();
    this.requestPass();
  }

  /**
   * Queues a pass, unless one is waiting: that will take all the paths reported until it starts.
   */
  private requestPass(): void {
    if (this.queue.size === 0 && !this.isClosing) this.enqueue(() => this.pass());
  }

  private async pass(): Promise<void> {
    await nextTurn();
    for (const began = performance.now(); !this.isClosing && this.mustWait(began);) await sleep(2);
    if (this.isClosing || this.waitsForGit()) return;
    await this.finishHalfDoneEdit();
    const started = performance.now();
    const reportedPaths = this.checksEverything ? undefined : this.reportedPaths;
    this.reportedPaths = new Set();
    this.checksEverything = false;
    const { configPath } = this.project;
    const isReloaded = (reportedPaths?.has(configPath) ?? true) && (await this.config.reload());
    if (isReloaded && this.config.faults.length === 0) await this.listen();
    const { files, folders, entries } = this.session.state.fileStates.check(
      isReloaded ? undefined : reportedPaths,
    );
    // The causes are what has changed, and not what sent an event: dartgen's own writes send some.
    const causes = new Set([...(isReloaded ? [configPath] : []), ...files, ...entries]);
    const hasChanged = causes.size > 0 || folders.size > 0;
    // Editors' temporary files come and go. They are worth a line only if they have an effect.
    const isWorthReporting =
      isReloaded || files.size > 0 || [...entries].some((path) => path.endsWith('.dart'));
    this.typing.saved(causes);
    if (this.delayedCause !== undefined) causes.add(this.delayedCause);
    this.delayedCause = undefined;
    if (hasChanged || causes.size > 0)
      this.update([...(causes.size > 0 ? causes : folders)], started, isWorthReporting);
    // A change that no event reported means that a watched folder has been moved away or replaced.
    if (hasChanged && !reportedPaths && !isReloaded && this.reportedPaths.size === 0)
      await this.listen();
    if (hasChanged || !reportedPaths)
      this.scheduleFullCheck(folders.size > 0 ? promptCheckMilliseconds : idleCheckMilliseconds);
  }

  /**
   * Whether to put the pass off for a moment. A file that has just become empty or gone is most
   * likely half way through a save, and many files at once are a checkout. Generating from either
   * would write code that is wrong a moment later.
   */
  private mustWait(began: number): boolean {
    const now = performance.now();
    if (now - began > longestWait) return false;
    if (this.git.isBusy()) return true;
    if (now - this.lastReportTime > quietMilliseconds) return false;
    if (this.reportedPaths.size > burstSize || existsSync(pendingPath(this.project.root)))
      return true;
    const { fileStates } = this.session.state;
    return [...this.reportedPaths].some(
      (path) =>
        (fileStates.isPresent(path) || path === this.project.configPath) && isEmptyOrGone(path),
    );
  }

  /**
   * Whether a merge or a rebase is paused, during which nothing is written. A change to a file that
   * git has merged would make `--continue` and `--abort` fail, or end up in the wrong commit.
   */
  private waitsForGit(): boolean {
    const paused = this.git.pausedOperation();
    if (paused && !this.isPaused) {
      const note = `A ${paused.name} is under way, so nothing is written until it ends. Run dartgen to generate now.`;
      this.report({ changes: [], diagnostics: this.lastDiagnostics, notes: [note] }, [paused.path]);
    }
    this.isPaused = paused !== undefined;
    if (!paused) return false;
    this.reportedPaths.clear();
    this.checksEverything = true;
    this.delayedCause = paused.path;
    this.scheduleFullCheck(promptCheckMilliseconds);
    return true;
  }

  private async finishHalfDoneEdit(): Promise<void> {
    try {
      const finished = await finishPendingEdit(this.project.root, true);
      if (!finished || finished.changes.length + finished.diagnostics.length === 0) return;
      this.checksEverything = true;
      this.report(finished, [pendingPath(this.project.root)]);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.report({ changes: [], diagnostics: error.diagnostics }, [
        pendingPath(this.project.root),
      ]);
    }
  }

  /** Reports something that happened between passes, as a pass of its own. */
  private report(plan: Omit<Plan, 'fileCount'>, causes: readonly string[]): void {
    this.options.onPass?.({ ...plan, causes, fileCount: 0, milliseconds: 0 });
  }

  private update(causes: readonly string[], started: number, isWorthReporting = true): void {
    const { onPass, onProgress } = this.options;
    const plan = this.session.update({
      onProgress,
      swapFiles: this.swapFiles,
      waitingFolder: journalFolder(this.project.root),
      delaysSplit: (path) => this.typing.holdsBack(path),
      yieldsToNextSave: true,
      beforeWrite: (changes) => {
        this.lateWrites.keep(changes);
        this.reminders.noteSaves(changes);
      },
    });
    this.reminders.start(plan.changes);
    const diagnostics = [...this.config.faults, ...plan.diagnostics];
    const isSame = JSON.stringify(diagnostics) === JSON.stringify(this.lastDiagnostics);
    if (isWorthReporting || plan.changes.length > 0 || !isSame) {
      onPass?.({ ...plan, diagnostics, causes, milliseconds: performance.now() - started });
    }
    this.lastDiagnostics = diagnostics;
    this.watchDependencies();
  }

  /**
   * Also watches the files that were read outside the watched folders: settings, and sources of
   * other packages. Settings that were looked for above the project and not found are left out.
   */
  private watchDependencies(always = false): void {
    const { fileStates } = this.session.state;
    const isWorthWatching = (path: string): boolean =>
      fileStates.isPresent(path) || path.endsWith('.dart') || isWithin(this.project.root, path);
    if (this.events?.addFiles(fileStates.takeNewPaths(always).filter(isWorthWatching)))
      this.scheduleFullCheck(promptCheckMilliseconds);
  }

  /**
   * Schedules a check of every file, to catch what sent no event. It comes soon when a new folder
   * may have changed before it was watched, and otherwise seldom.
   */
  private scheduleFullCheck(milliseconds: number): void {
    if (this.fullCheckTimer !== undefined && milliseconds === idleCheckMilliseconds) return;
    clearTimeout(this.fullCheckTimer);
    this.fullCheckTimer = setTimeout(() => {
      this.fullCheckTimer = undefined;
      this.checksEverything = true;
      this.requestPass();
    }, milliseconds);
  }
}

function isEmptyOrGone(path: string): boolean {
  try {
    return statSync(path).size === 0;
  } catch {
    return true;
  }
}
