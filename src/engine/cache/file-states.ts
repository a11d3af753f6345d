/**
 * Remembers a hash of every file and the listing of every folder that was read, to find out later
 * which of them have changed.
 */
import { dirname, join } from 'node:path';
import { hashOf } from '../../code/hash.js';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import {
  missingStamp,
  type FileContent,
  type FileSystem,
  type FolderEntry,
} from '../../project/files/file-system.js';

/**
 * What is known of a file. The hash decides whether it has changed, and the stamp saves reading it.
 */
interface FileState {
  readonly hash: string;
  readonly stamp: string | undefined;
}

export interface FileStates {
  /** Three lists of the same length, which are faster to parse than a list of triples. */
  readonly paths: readonly string[];
  readonly hashes: readonly string[];
  readonly stamps: readonly (string | null)[];
  readonly folders: readonly (readonly [path: string, listing: string])[];
}

export interface ChangedPaths {
  readonly files: Set<string>;
  readonly folders: Set<string>;
  /** The files and folders that have been added to those folders or removed from them. */
  readonly entries: Set<string>;
}

export interface KnownPaths {
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

/** These stand in for a hash or a listing. `uncertain` equals nothing that a check can find. */
const missing = 'missing';
const unreadable = 'unreadable';
const uncertain = 'uncertain';

const missingFile: FileState = { hash: missing, stamp: missingStamp };
const unreadableFile: FileState = { hash: unreadable, stamp: undefined };

/** A folder's entries as one string, in which each name stands between two zero characters. */
function listingOf(entries: readonly FolderEntry[] | undefined): string {
  const names = entries?.map(({ name, isFolder, linksTo }) =>
    isFolder ? `${name}/${linksTo ?? ''}` : name,
  );
  return names ? `\0${names.sort().join('\0')}\0` : missing;
}

/** The names that stand in only one of two listings, or none if either listing is not known. */
function differingNames(before: string, after: string): string[] {
  if ([before, after].some((listing) => listing === uncertain || listing === unreadable)) return [];
  const entriesIn = (listing: string): string[] =>
    listing === missing ? [] : listing.split('\0').filter((entry) => entry !== '');
  const differing = new Set(entriesIn(before));
  for (const entry of entriesIn(after)) if (!differing.delete(entry)) differing.add(entry);
  return [...differing].map((entry) => entry.replace(/\/.*/s, ''));
}

const noChanges = (): ChangedPaths => ({
  files: new Set(),
  folders: new Set(),
  entries: new Set(),
});

export class FileStateCache implements Pick<FileSystem, 'read' | 'list'> {
  private readonly files = new Map<string, FileState>();
  private readonly folders: Map<string, string>;
  /** The changes that checks have found since the last `takeChanges`. */
  private changes = noChanges();
  /** The changed files that `check` has read, kept so that `read` need not read them again. */
  private readonly readAhead = new Map<string, FileContent>();
  /** The same for the folders that it has listed. */
  private readonly listedAhead = new Map<string, readonly FolderEntry[] | undefined>();
  /** The paths that the next check includes, whatever paths it is given. */
  private readonly toRecheck = new Set<string>();
  /** Whether it differs from the data that it was loaded from, and so is worth saving. */
  isModified = false;
  private hasNewPaths = true;

  constructor(
    /** The file system may be exchanged. The next `check` then finds where the two differ. */
    public system: FileSystem,
    data?: FileStates,
  ) {
    data?.paths.forEach((path, index) => {
      const hash = data.hashes[index] ?? uncertain;
      this.files.set(path, { hash, stamp: data.stamps[index] ?? undefined });
    });
    this.folders = new Map(data?.folders);
  }

  read(path: string): FileContent | undefined {
    const ahead = this.readAhead.get(path);
    if (ahead) {
      this.readAhead.delete(path);
      return ahead;
    }
    let state = unreadableFile;
    try {
      const content = this.system.read(path);
      state = this.stateOf(path, content);
      return content;
    } finally {
      // If it changed after it was checked, some results are from before and some from after.
      const isConsistent = (this.files.get(path) ?? state).hash === state.hash;
      if (isConsistent) this.setState(path, state);
      else this.markForRecheck(path, uncertain);
    }
  }

  list(folder: string): readonly FolderEntry[] | undefined {
    const ahead = this.listedAhead.get(folder);
    this.listedAhead.delete(folder);
    if (ahead) return ahead;
    let listing = unreadable;
    try {
      const entries = this.system.list(folder);
      listing = listingOf(entries);
      return entries;
    } finally {
      const known = this.folders.get(folder);
      if (known === undefined) this.folders.set(folder, listing);
      else if (known !== listing) this.markFolderForRecheck(folder, uncertain);
      this.isModified ||= known !== listing;
    }
  }

  /**
   * Remembers a planned file as if it were written. If it is not, the next check finds it changed.
   */
  expect(path: string, bytes: Buffer): void {
    this.markForRecheck(path, hashOf(bytes));
  }

  /** The same as `expect`, for a folder that a planned file is added to. */
  expectListing(folder: string, entries: readonly FolderEntry[] | undefined): void {
    this.markFolderForRecheck(folder, listingOf(entries));
  }

  /**
   * Finds what has changed: among all known paths, or only at `changedPaths` and in their folders.
   */
  check(changedPaths?: Iterable<string>): ChangedPaths {
    const paths = changedPaths && [...changedPaths];
    const candidates = new Set([...this.toRecheck, ...(paths ?? [])]);
    this.toRecheck.clear();
    if (!paths || paths.some((path) => this.folders.has(path))) {
      this.files.forEach((_, path) => this.checkFile(path));
      this.folders.forEach((_, folder) => this.checkFolder(folder));
      return this.changes;
    }
    for (const path of candidates) {
      const wasThere = this.isPresent(path);
      if (this.files.has(path)) this.checkFile(path);
      if (this.folders.has(path)) this.checkFolder(path);
      // A file that is still there has not changed its folder, which is the costlier check.
      if (!(wasThere && this.isPresent(path))) this.checkEntry(path);
    }
    return this.changes;
  }

  /** Whether a full `check` would find nothing. It stops at the first change. */
  isCurrent(): boolean {
    const { files, folders } = this.changes;
    for (const folder of this.folders.keys()) if (folders.size === 0) this.checkFolder(folder);
    for (const path of this.files.keys()) if (files.size + folders.size === 0) this.checkFile(path);
    return files.size + folders.size === 0;
  }

  takeChanges(): ChangedPaths {
    const { changes } = this;
    this.changes = noChanges();
    // Whoever still needs a file that is gone will ask for it again.
    for (const path of changes.files)
      if (this.files.get(path)?.hash === missing) this.files.delete(path);
    return changes;
  }

  stampOf(path: string): string | undefined {
    return this.files.get(path)?.stamp;
  }

  /** Whether the file existed when it was last looked at. */
  isPresent(path: string): boolean {
    return (this.files.get(path)?.hash ?? missing) !== missing;
  }

  /** All known files, or none if no file was added since the last call and `always` is false. */
  takeNewPaths(always = false): string[] {
    const paths = always || this.hasNewPaths ? [...this.files.keys()] : [];
    this.hasNewPaths = false;
    return paths;
  }

  knownPaths(): KnownPaths {
    return { files: [...this.files.keys()], folders: [...this.folders.keys()] };
  }

  /** What is known of these paths alone. */
  statesOf({ files, folders }: KnownPaths): FileStates {
    const states = files.map((path) => this.files.get(path));
    return {
      paths: files,
      hashes: states.map((state) => state?.hash ?? uncertain),
      stamps: states.map((state) => state?.stamp ?? null),
      folders: folders.map((folder) => [folder, this.folders.get(folder) ?? uncertain]),
    };
  }

  toJSON(): FileStates {
    return this.statesOf(this.knownPaths());
  }

  private checkFile(path: string): void {
    const { hash, stamp } = this.files.get(path) ?? {};
    if (stamp !== undefined && stamp === this.system.stamp(path)) return;
    const content = unlessProblem(() => this.system.read(path), null);
    const state = content === null ? unreadableFile : this.stateOf(path, content);
    this.setState(path, state);
    if (state.hash === hash) return;
    this.changes.files.add(path);
    if (content) this.readAhead.set(path, content);
    else this.readAhead.delete(path);
  }

  private checkFolder(folder: string): void {
    const entries = unlessProblem(() => this.system.list(folder), null);
    const listing = entries === null ? unreadable : listingOf(entries);
    this.listedAhead.set(folder, entries ?? undefined);
    const known = this.folders.get(folder) ?? uncertain;
    if (listing === known) return;
    for (const name of differingNames(known, listing)) this.changes.entries.add(join(folder, name));
    this.folders.set(folder, listing);
    this.changes.folders.add(folder);
    this.isModified = true;
  }

  /** Checks the folder of `path`, if the path may have been added to it or removed from it. */
  private checkEntry(path: string): void {
    const folder = dirname(path);
    const listing = this.folders.get(folder);
    // A new file may lie in new folders, and then a listing further up has changed.
    if ((listing ?? missing) === missing && folder !== path) this.checkEntry(folder);
    if (listing === undefined || this.changes.folders.has(folder)) return;
    const isListed = listing.includes(`\0${path.slice(folder.length + 1)}\0`);
    const isFile = this.system.stamp(path) !== missingStamp;
    const isNewFolder = !isFile && unlessProblem(() => this.system.list(path) !== undefined, true);
    if (isListed !== isFile || isNewFolder) this.checkFolder(folder);
  }

  private stateOf(path: string, content: FileContent | undefined): FileState {
    if (!content) return missingFile;
    const { hash, stamp } = this.files.get(path) ?? {};
    const isSame = hash !== undefined && stamp !== undefined && stamp === content.stamp;
    return { hash: isSame ? hash : hashOf(content.bytes), stamp: content.stamp };
  }

  private setState(path: string, state: FileState): void {
    const { hash, stamp } = this.files.get(path) ?? {};
    this.isModified ||= hash !== state.hash || stamp !== state.stamp;
    this.hasNewPaths ||= hash === undefined;
    this.files.set(path, state);
  }

  private markForRecheck(path: string, hash: string): void {
    this.setState(path, { hash, stamp: undefined });
    this.readAhead.delete(path);
    this.toRecheck.add(path);
  }

  private markFolderForRecheck(folder: string, listing: string): void {
    this.folders.set(folder, listing);
    this.listedAhead.delete(folder);
    this.toRecheck.add(folder);
  }
}
