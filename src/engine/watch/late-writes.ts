/**
 * Rescues a save that was still under way when dartgen replaced its file.
 *
 * An editor that writes in pieces can pause where the file is valid Dart. If dartgen replaces the
 * file then, the remaining pieces go to the old file, which has no name any more. So the old file
 * is kept open for a while, and whatever arrives in it is moved to where it belongs.
 */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { FileChange } from '../plan/plan.js';
import { writeChanges, type WriteOptions } from '../write/write.js';

interface ReplacedFile {
  readonly path: string;
  readonly descriptor: number;
  /** What the old file held at the last look. */
  content: Buffer;
  readonly expires: number;
}

const keepMilliseconds = 10_000;
const checkMilliseconds = 50;
/** Each kept file takes a descriptor. Editors save only a few files at a time. */
const maximumKept = 64;

export class LateWrites {
  private kept: ReplacedFile[] = [];
  /** What dartgen last wrote to each of those paths. Anything else there is a newer save. */
  private readonly written = new Map<string, Buffer>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly writeOptions: WriteOptions,
    private readonly onRestored: (path: string) => void,
  ) {}

  /** To be called just before `changes` are written. */
  keep(changes: readonly FileChange[]): void {
    // Windows does not replace a file that an editor has open.
    if (process.platform === 'win32' || changes.length > maximumKept) return;
    for (const { path, before, after } of changes) {
      // If a new save has come since the last write, the files from before it need no rescue.
      if (!before || !this.written.get(path)?.equals(before))
        this.release((old) => old.path === path);
      if (!before) continue;
      try {
        this.kept.push({
          path,
          descriptor: openSync(path, 'r'),
          content: before,
          expires: Date.now() + keepMilliseconds,
        });
        this.written.set(path, after);
      } catch {
        // The write will meet the same fault, and report it.
      }
    }
    const surplus = this.kept.slice(0, -maximumKept);
    this.release((old) => surplus.includes(old));
    if (this.kept.length > 0) this.timer ??= setInterval(() => this.rescue(), checkMilliseconds);
  }

  /** Moves what has arrived in the old files to their paths. */
  private rescue(): void {
    for (const old of this.kept) {
      const { path, descriptor } = old;
      const { size, nlink } = fstatSync(descriptor);
      if (nlink > 0 || size === 0) continue;
      const buffer = Buffer.alloc(size);
      const content = buffer.subarray(0, readSync(descriptor, buffer, 0, size, 0));
      if (content.equals(old.content)) continue;
      old.content = content;
      const change = { path, before: this.written.get(path), after: old.content, group: path };
      if (writeChanges([change], this.writeOptions).written.length === 0) continue;
      this.written.set(path, old.content);
      this.onRestored(path);
    }
    this.release(({ expires }) => expires < Date.now());
    if (this.kept.length > 0) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }

  close(): void {
    this.rescue();
    clearInterval(this.timer);
    this.release(() => true);
  }

  private release(test: (old: ReplacedFile) => boolean): void {
    const released = this.kept.filter(test);
    this.kept = this.kept.filter((old) => !released.includes(old));
    for (const { path, descriptor } of released) {
      closeSync(descriptor);
      if (!this.kept.some((old) => old.path === path)) this.written.delete(path);
    }
  }
}
