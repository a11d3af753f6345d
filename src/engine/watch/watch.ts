/** Watches all that a command covers: one project, or the projects of a workspace as they come and go. */
import { UsageError } from '../../config/config.js';
import { locateProject } from '../../config/locate.js';
import type { ProjectPaths } from '../../config/nearest.js';
import { listProjects, type ProjectList } from '../../config/projects.js';
import { Problem } from '../../diagnostics/diagnostic.js';
import { Files } from '../../project/files/files.js';
import { FileStateCache } from '../cache/file-states.js';
import { combinedPlan, failedPlan } from '../plan/combined-plan.js';
import type { Plan } from '../plan/plan.js';
import { watchedDisk } from './file-system.js';
import { watchProject, type Watcher, type WatchOptions, type WatchPass } from './watcher.js';

/** Does the work of `watch`, with real paths. Resolves after the first pass. */
export async function watchProjects(options: WatchOptions): Promise<Watcher> {
  const top = locateProject(options);
  const group = new WatcherGroup(top, options);
  await group.start();
  return { ...top, done: group.done, close: () => group.close() };
}

/** The shortest time between two checks of the list of members, in milliseconds. */
const shortestPause = 500;
/**
 * The pause is at least this many times as long as the last check took. That keeps an idle watch cheap
 * where a glob with `**` makes the check slow.
 */
const pauseFactor = 100;

/** Runs a watcher for each project, and reports their passes as those of one watcher. */
class WatcherGroup {
  readonly done: Promise<void>;
  private finish: (error?: Error) => void = () => undefined;
  /**
   * The watchers by their projects' roots. A member whose config was wrong from the start has none.
   */
  private readonly watchers = new Map<string, Watcher>();
  private readonly latest = new Map<string, Plan>();
  private list: ProjectList = { projects: [], members: [], diagnostics: [] };
  /** Remembers the files and folders from which `list` was made, to notice when it is outdated. */
  private fileStates = new FileStateCache(watchedDisk());
  /** While watchers are being started, their passes wait here to be reported as one. */
  private heldPasses: WatchPass[] | undefined;
  private lastNote: { readonly root: string; readonly text: string } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private currentCheck: Promise<void> = Promise.resolve();
  private closing: Promise<void> | undefined;

  constructor(
    private readonly top: ProjectPaths,
    private readonly options: WatchOptions,
  ) {
    this.done = new Promise((resolve, reject) => {
      this.finish = (error) => (error ? reject(error) : resolve());
    });
    // The caller cannot listen before `start` has ended.
    this.done.catch(() => undefined);
  }

  async start(): Promise<void> {
    try {
      await (this.currentCheck = this.syncWatchers(this.readList(), []));
    } catch (error) {
      await this.close();
      throw error;
    }
    this.scheduleCheck(shortestPause);
  }

  close(error?: Error): Promise<void> {
    clearTimeout(this.timer);
    return (this.closing ??= this.currentCheck
      .catch(() => undefined)
      .then(() => Promise.all([...this.watchers.values()].map((watcher) => watcher.close())))
      .then(() => this.finish(error)));
  }

  private readList(): ProjectList {
    this.fileStates = new FileStateCache(watchedDisk());
    return listProjects(this.top, new Files(this.fileStates));
  }

  private scheduleCheck(pause: number): void {
    if (this.closing) return;
    this.timer = setTimeout(() => {
      this.currentCheck = this.checkMembers().catch((error: Error) => void this.close(error));
    }, pause);
  }

  private async checkMembers(): Promise<void> {
    const started = performance.now();
    const { files, folders } = this.fileStates.check();
    const pause = Math.max(shortestPause, pauseFactor * (performance.now() - started));
    const causes = [...(files.size > 0 ? files : folders)];
    const list = causes.length > 0 ? this.readListIfValid() : undefined;
    const hasFailure = this.watchers.size < this.latest.size;
    if (
      list &&
      (JSON.stringify(list) !== JSON.stringify(this.list) || (hasFailure && files.size > 0))
    )
      await this.syncWatchers(list, causes);
    this.scheduleCheck(pause);
  }

  /** While the root's config is wrong, the last list stays in use. The root's watcher reports the fault. */
  private readListIfValid(): ProjectList | undefined {
    try {
      return this.readList();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      if (this.watchers.has(this.top.root)) return undefined;
      return { ...this.list, diagnostics: error.diagnostics };
    }
  }

  /** Stops and starts watchers until they are those of `list`, and reports that as one pass. */
  private async syncWatchers(list: ProjectList, causes: readonly string[]): Promise<void> {
    const started = performance.now();
    const heldPasses: WatchPass[] = (this.heldPasses = []);
    this.list = list;
    for (const root of new Set([...this.latest.keys(), ...this.watchers.keys()])) {
      if (list.projects.some((project) => project.root === root)) continue;
      await this.watchers.get(root)?.close();
      this.watchers.delete(root);
      this.latest.delete(root);
    }
    for (const project of list.projects)
      if (!this.watchers.has(project.root)) await this.startWatcher(project, causes.length === 0);
    this.heldPasses = undefined;
    this.report(heldPasses, causes, performance.now() - started);
  }

  private async startWatcher(project: ProjectPaths, isFirstPass: boolean): Promise<void> {
    const onPass = (pass: WatchPass): void => {
      this.latest.set(project.root, pass);
      if (this.heldPasses) this.heldPasses.push(pass);
      else if (!this.isRepeatedNote(project, pass))
        this.report([pass], pass.causes, pass.milliseconds);
    };
    try {
      const watcher = await watchProject(project, { ...this.options, onPass });
      this.watchers.set(project.root, watcher);
      watcher.done.catch((error: Error) => void this.close(error));
    } catch (error) {
      const isLocated =
        (error instanceof UsageError || error instanceof Problem) && error.diagnostics.length > 0;
      if (!isLocated || (isFirstPass && project.root === this.top.root)) throw error;
      this.latest.set(project.root, failedPlan(error));
    }
  }

  /**
   * Whether another member has just reported the same note. Each notices that git has paused, and
   * one report is enough.
   */
  private isRepeatedNote({ root }: ProjectPaths, { changes, notes, causes }: WatchPass): boolean {
    const text = changes.length === 0 && notes ? JSON.stringify([causes, notes]) : undefined;
    const isRepeated =
      text !== undefined && text === this.lastNote?.text && root !== this.lastNote.root;
    if (!isRepeated) this.lastNote = text === undefined ? undefined : { root, text };
    return isRepeated;
  }

  private report(
    passes: readonly WatchPass[],
    causes: readonly string[],
    milliseconds: number,
  ): void {
    // A watcher that finishes a killed edit says so before its first pass, and only that once.
    const saidOnce = passes
      .filter((pass) => pass.causes.length === 0 && pass.fileCount === 0 && pass.milliseconds === 0)
      .flatMap(({ diagnostics }) => diagnostics);
    const others = [...this.list.diagnostics, ...saidOnce];
    const plan = combinedPlan(passes, [...this.latest.values()], others);
    this.options.onPass?.({ ...passes.at(-1), ...plan, causes, milliseconds });
  }
}
