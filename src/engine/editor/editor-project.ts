/** A project that stays open for an editor, and is planned on the disk or with buffers over it. */
import { existsSync } from 'node:fs';
import { UsageError } from '../../config/config.js';
import type { ProjectPaths } from '../../config/nearest.js';
import { Problem } from '../../diagnostics/diagnostic.js';
import { isSameContent } from '../../project/files/file-system.js';
import { withOverlay } from '../../project/files/overlay.js';
import { pendingPath } from '../edit/journal-paths.js';
import { failedPlan } from '../plan/combined-plan.js';
import type { Plan } from '../plan/plan.js';
import { cacheKeyOf, checkedCache } from '../run.js';
import { Session } from '../session.js';
import { watchedDisk } from '../watch/file-system.js';
import { GitActivity } from '../watch/git-activity.js';

export interface EditorRequest {
  /** The contents to read in place of the disk's, by path. */
  readonly buffers?: ReadonlyMap<string, Buffer>;
  /** Plan only these files. */
  readonly only?: readonly string[];
  /** Whether to trust that `noteChange` has been told of every change on the disk. */
  readonly trustsEvents?: boolean;
}

export class EditorProject {
  private readonly disk = watchedDisk();
  private readonly git: GitActivity;
  /** The session, with the bytes of its config. It is opened again when the config has changed. */
  private opened: { readonly config?: Buffer; readonly session: Promise<Session> } | undefined;
  private session: Session | undefined;
  /** The paths at which the files may differ from those of the last plan. */
  private changedPaths = new Set<string>();

  constructor(readonly paths: ProjectPaths) {
    this.git = new GitActivity(paths.root);
  }

  noteChange(path: string): void {
    this.changedPaths.add(path);
  }

  /** Whether some generated code of this project may depend on the file. */
  hasRead(path: string): boolean {
    return this.session?.state.fileStates.isPresent(path) ?? false;
  }

  /**
   * Works out what a run would change. It leaves out the config's splits and imports, which change
   * several files as one edit. A wrong config gives a plan that has only its errors.
   */
  async plan({ buffers = new Map(), only, trustsEvents }: EditorRequest = {}): Promise<Plan> {
    try {
      const session = (this.session = await this.open());
      const changedPaths = trustsEvents ? [...this.changedPaths, ...buffers.keys()] : undefined;
      this.changedPaths = new Set(buffers.keys());
      return session.plan(withOverlay(this.disk, buffers), {
        only,
        changedPaths,
        skipsEdits: true,
      });
    } catch (error) {
      if (error instanceof UsageError || error instanceof Problem) return failedPlan(error);
      throw error;
    }
  }

  /** Why no file should be written or edited behind the user's back right now, if there is a reason. */
  reasonToWait(): string | undefined {
    const paused = this.git.pausedOperation();
    if (paused) return `a ${paused.name} is under way`;
    if (existsSync(pendingPath(this.paths.root))) return 'an edit by dartgen is unfinished';
    return undefined;
  }

  isGitBusy(): boolean {
    return this.git.isBusy();
  }

  private open(): Promise<Session> {
    const key = cacheKeyOf(this.paths, this.disk);
    if (!this.opened || !isSameContent(this.opened.config, key.config)) {
      const session = Session.open(key, this.disk, checkedCache(key, this.disk));
      this.opened = { config: key.config, session };
    }
    return this.opened.session;
  }
}
