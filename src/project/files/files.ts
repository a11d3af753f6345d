/** The project's files as this run sees them: each read once, with planned changes laid over. */
import { basename, dirname, sep } from 'node:path';
import { memoized } from '../memoized.js';
import { decodeSource, type SourceFile } from './encoding.js';
import type { FileSystem, FolderEntry } from './file-system.js';
import { compareText, isWithin } from './paths.js';

/** Tools keep their state here, never sources. */
export const toolFolders = new Set(['.git', '.dart_tool', '.fvm', '.symlinks', '.plugin_symlinks']);

export class Files {
  private readonly contents = new Map<string, Buffer | undefined>();
  private readonly sources = new Map<string, SourceFile | undefined>();
  private readonly listings = new Map<string, readonly FolderEntry[] | undefined>();

  constructor(private readonly system: Pick<FileSystem, 'read' | 'list'>) {}

  bytes(path: string): Buffer | undefined {
    return memoized(this.contents, path, () => this.system.read(path)?.bytes);
  }

  source(path: string): SourceFile | undefined {
    return memoized(this.sources, path, () => {
      const bytes = this.bytes(path);
      return bytes && decodeSource(path, bytes);
    });
  }

  /** The folder's entries, sorted by name. */
  list(folder: string): readonly FolderEntry[] | undefined {
    return memoized(this.listings, folder, () => this.system.list(folder)?.toSorted(byName));
  }

  /** The files in `folder`, and with `recursive` those below it. */
  walk(folder: string, recursive: boolean, links: readonly string[] = []): string[] {
    return (this.list(folder) ?? []).flatMap(({ name, isFolder, linksTo }) => {
      const path = folder + sep + name;
      if (!isFolder) return path;
      if (!recursive || toolFolders.has(name)) return [];
      if (linksTo === undefined) return this.walk(path, true, links);
      const isLoop = isWithin(linksTo, folder) || links.includes(linksTo);
      return isLoop ? [] : this.walk(path, true, [...links, linksTo]);
    });
  }

  /** The files below `folder`, without hidden folders, links, and what tools build or download. */
  authored(folder: string): string[] {
    const entries = this.list(folder) ?? [];
    const has = (file: string): boolean => entries.some(({ name }) => name === file);
    if (has('pyvenv.cfg')) return [];
    const isPackage = has('pubspec.yaml');
    return entries.flatMap(({ name, isFolder, linksTo }) => {
      const path = folder + sep + name;
      if (!isFolder) return path;
      const isForeign =
        name.startsWith('.') ||
        name === 'node_modules' ||
        name === 'site-packages' ||
        linksTo !== undefined ||
        (isPackage && name === 'build');
      return isForeign ? [] : this.authored(path);
    });
  }

  dartSources(folder: string): string[] {
    return this.authored(folder).filter((path) => path.endsWith('.dart'));
  }

  /** Forgets the file's content, so that it is read again when it is next asked for. */
  forget(path: string): void {
    this.contents.delete(path);
    this.sources.delete(path);
  }

  /** Frees the decoded text, and keeps the bytes. */
  forgetText(path: string): void {
    this.sources.delete(path);
  }

  forgetFolder(folder: string): void {
    this.listings.delete(folder);
  }

  /** From now on the file reads as `bytes`. */
  overlay(path: string, bytes: Buffer): void {
    this.contents.set(path, bytes);
    this.sources.delete(path);
  }

  /** Lists planned files in their folders, and returns the folders whose listings that changes. */
  enter(paths: readonly string[]): string[] {
    const added = new Map<string, Map<string, FolderEntry>>();
    const add = (path: string, isFolder: boolean): void => {
      const [folder, name] = [dirname(path), basename(path)];
      const entries = this.list(folder);
      if (entries && hasEntry(entries, name)) return;
      if (!entries && !added.has(folder)) add(folder, true);
      memoized(added, folder, () => new Map()).set(name, { name, isFolder });
    };
    for (const path of paths) add(path, false);
    for (const [folder, entries] of added)
      this.listings.set(folder, [...(this.list(folder) ?? []), ...entries.values()].sort(byName));
    return [...added.keys()];
  }

  /** Whether the file's folder has an entry of its name, in any case. */
  isListedInAnyCase(path: string): boolean {
    const entries = this.list(dirname(path));
    if (!entries) return false;
    const lowerCase = (): Set<string> => new Set(entries.map(({ name }) => name.toLowerCase()));
    return memoized(lowerCaseNames, entries, lowerCase).has(basename(path).toLowerCase());
  }
}

const lowerCaseNames = new WeakMap<readonly FolderEntry[], ReadonlySet<string>>();

function byName(first: FolderEntry, second: FolderEntry): number {
  return compareText(first.name, second.name);
}

function hasEntry(sorted: readonly FolderEntry[], name: string): boolean {
  let at = 0;
  for (let end = sorted.length; at < end;) {
    const middle = (at + end) >>> 1;
    if ((sorted[middle]?.name ?? '') < name) at = middle + 1;
    else end = middle;
  }
  return sorted[at]?.name === name;
}
