/**
 * Knows which files someone may still be typing in. With autosave, `class Order` is saved as
 * `class Or` and `class Orde` first, and a split of each would leave a file behind.
 */

/** Longer than the second that editors wait before an autosave, and than a pause within a word. */
const restMilliseconds = 3000;

export class TypingTracker {
  private readonly lastSaves = new Map<string, number>();
  private timer: NodeJS.Timeout | undefined;

  /** `onRest` is called when a file that was held back has been left alone for long enough. */
  constructor(private readonly onRest: (path: string) => void) {}

  saved(paths: Iterable<string>): void {
    const now = performance.now();
    for (const [path, time] of this.lastSaves)
      if (now - time > restMilliseconds) this.lastSaves.delete(path);
    for (const path of paths) this.lastSaves.set(path, now);
  }

  /** Whether the file was saved too recently to be split. If so, `onRest` is called later. */
  holdsBack(path: string): boolean {
    const left = (this.lastSaves.get(path) ?? -Infinity) + restMilliseconds - performance.now();
    if (left <= 0) return false;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.onRest(path);
    }, left + 1);
    return true;
  }

  close(): void {
    clearTimeout(this.timer);
  }
}
