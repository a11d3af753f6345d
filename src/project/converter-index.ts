/**
 * Knows which files of a folder have a class with `@pragma('converter')`. Such a class applies to
 * files that do not import it, so no look-up leads there.
 */
import { unlessProblem } from '../diagnostics/unless-problem.js';
import type { Files } from './files/files.js';
import { isWithin } from './files/paths.js';
import { memoized } from './memoized.js';

export const converterMarker = /pragma\s*\(\s*r?['"]+converter['"]/;

/** The key under which a task depends on a folder's converters. It is used like the path of a file. */
export function convertersKey(folder: string): string {
  return `converters in ${folder}`;
}

export type SavedConverterIndex = readonly (readonly [folder: string, paths: readonly string[]])[];

export class ConverterIndex {
  private readonly byFolder: Map<string, readonly string[]>;
  private readonly changedFiles = new Set<string>();
  private hasNewListings = false;

  constructor(
    private readonly files: Files,
    saved: SavedConverterIndex = [],
  ) {
    this.byFolder = new Map(saved);
  }

  filesIn(folder: string): readonly string[] {
    return memoized(this.byFolder, folder, () => this.search(folder));
  }

  noteChange(path: string): void {
    if (this.byFolder.size > 0) this.changedFiles.add(path);
  }

  noteNewListings(): void {
    this.hasNewListings = true;
  }

  /** Applies the noted changes, and returns the folders whose list of files has changed. */
  update(): string[] {
    const changed = [...this.changedFiles];
    const outdated = [...this.byFolder].filter(
      ([folder, paths]) =>
        this.hasNewListings ||
        changed.some(
          (path) => isWithin(folder, path) && paths.includes(path) !== this.hasMarker(path),
        ),
    );
    this.changedFiles.clear();
    this.hasNewListings = false;
    return outdated.flatMap(([folder, paths]) => {
      const found = this.search(folder);
      this.byFolder.set(folder, found);
      return found.join('\0') === paths.join('\0') ? [] : folder;
    });
  }

  toJSON(): SavedConverterIndex {
    return [...this.byFolder];
  }

  private search(folder: string): string[] {
    return unlessProblem(() => this.files.dartSources(folder), []).filter((path) =>
      this.hasMarker(path),
    );
  }

  private hasMarker(path: string): boolean {
    // The parts that builders write are most of a project's bytes, and hold no markers.
    if (!path.endsWith('.dart') || /\.(?:g|freezed)\.dart$/.test(path)) return false;
    const bytes = unlessProblem(() => this.files.bytes(path), undefined);
    return (
      bytes !== undefined && bytes.includes('converter') && converterMarker.test(bytes.toString())
    );
  }
}
