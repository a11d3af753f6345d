/**
 * Makes an editor notice that dartgen has rewritten the file that it was saving.
 *
 * An editor writes a file, and only afterwards asks for its time and size, to know its own save
 * again. dartgen often replaces the file between the two steps. The editor then takes dartgen's time
 * and size for those of its buffer, and dismisses every change event as "not modified". In VS Code,
 * these are the `resolve` that ends the file service's `writeFile`, and the etag that
 * `validateReadFile` compares. VS Code also drops an event that comes before its save has ended.
 *
 * No delay before the write is sure to be long enough, and the editor's second step cannot be seen.
 * So dartgen writes at once, and then changes the file's time a few times. Each change is a new
 * event and a new etag. The time moves back, for the reason that `file-times.ts` gives.
 */
import { statSync, type Stats } from 'node:fs';
import type { FileChange } from '../plan/plan.js';
import { dateJustBefore } from '../write/file-times.js';
import { isSameVersion } from '../write/replace-file.js';

/** The pause before each reminder, in milliseconds. The later ones are for a busy machine. */
const usualPauses = [100, 300, 600];
/**
 * The pauses after a save that made a new file, as Vim's does and VS Code's does not. Vim warns when
 * the time changes under an edited buffer, so the reminders must be over before the user types on.
 */
const newFilePauses = [100];
/** A file that was last written this soon after its creation was made by that save. */
const creationMilliseconds = 20;
/** An editor may still be finishing a save that is younger than this. */
const savingMilliseconds = 5000;
/** More files than this at once come from a program, and not from an editor. */
const maximumFiles = 64;

export class ReloadReminders {
  /** The pauses for each file of this pass that had just been saved. */
  private readonly justSaved = new Map<string, readonly number[]>();
  private readonly timers = new Map<string, NodeJS.Timeout>();

  /** To be called just before `changes` are written, while the files have the times of their saves. */
  noteSaves(changes: readonly FileChange[]): void {
    for (const { path, before } of changes) {
      const stats = before && statusOf(path);
      if (!stats || Date.now() - stats.mtimeMs > savingMilliseconds) continue;
      const isNewFile = Math.abs(stats.mtimeMs - stats.birthtimeMs) < creationMilliseconds;
      this.justSaved.set(path, isNewFile ? newFilePauses : usualPauses);
    }
  }

  /** Starts the reminders for those of the `written` files that had just been saved. */
  start(written: readonly FileChange[]): void {
    if (this.justSaved.size <= maximumFiles)
      for (const { path } of written) this.schedule(path, this.justSaved.get(path) ?? []);
    this.justSaved.clear();
  }

  close(): void {
    for (const timer of this.timers.values()) clearTimeout(timer);
  }

  private schedule(path: string, [pause, ...later]: readonly number[]): void {
    clearTimeout(this.timers.get(path));
    this.timers.delete(path);
    const left = pause === undefined ? undefined : statusOf(path);
    if (!left) return;
    const remind = (): void => {
      const now = statusOf(path);
      // If the file has been saved again, its time must stay as the editor set it.
      const isReminded = now && isSameVersion(now, left) && dateJustBefore(path, now);
      this.schedule(path, isReminded ? later : []);
    };
    this.timers.set(path, setTimeout(remind, pause));
  }
}

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
