/**
 * What is known of a project: its files, their summaries and the tasks' results. A change to a file
 * invalidates just what depended on it.
 *
 * While a plan is made, the state shows the planned files, so that each task sees the work of those
 * before it. `Session` takes back the ones that are not written.
 */
import type { Config } from '../../config/config.js';
import { covers } from '../../config/coverage.js';
import { summarize, type Summary } from '../../dart/lexical/summary.js';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import {
  ConverterIndex,
  convertersKey,
  type SavedConverterIndex,
} from '../../project/converter-index.js';
import { decodeSource } from '../../project/files/encoding.js';
import { Files } from '../../project/files/files.js';
import { memoized } from '../../project/memoized.js';
import type { FolderReader } from '../../project/packages/member-lists.js';
import { Packages } from '../../project/packages/packages.js';
import { Project, type DartFile } from '../../project/project.js';
import type { ProjectAccess } from '../../project/proposal.js';
import { Resolver } from '../../project/resolve/resolver.js';
import { View } from '../../project/view.js';
import type { ChangedPaths, FileStateCache } from '../cache/file-states.js';
import { jsonSection, type Section } from '../cache/store.js';
import { StoredMap } from '../cache/stored-map.js';
import { TaskCache } from '../cache/task-cache.js';
import { markerOrRegion } from '../tasks/markers.js';

interface SavedLists {
  readonly settings: readonly string[];
  readonly listingResults: readonly (readonly [string, unknown])[];
  readonly converters: SavedConverterIndex;
}

export class ProjectState {
  readonly files: Files;
  readonly taskCache: TaskCache;
  /** The files and folders, such as pubspec.yaml, whose change invalidates everything. */
  readonly settings: Set<string>;
  /** Reads a file or lists a folder, and adds it to `settings`. */
  readonly settingsReader: FolderReader = {
    bytes: (path) => {
      this.settings.add(path);
      return this.files.bytes(path);
    },
    list: (folder) => {
      this.settings.add(folder);
      return this.files.list(folder);
    },
  };
  private readonly summaries: StoredMap<Summary | null>;
  private readonly project: Project;
  private resolver: Resolver;
  /** Whether some library's exports have changed, so that any name may now mean something else. */
  private namesChanged = false;
  private readonly listingResults: Map<string, unknown>;

  constructor(
    readonly config: Config,
    readonly fileStates: FileStateCache,
    /** What `savedState` gave in an earlier run. */
    [general, summaries, ...taskCache]: readonly Buffer[] = [],
  ) {
    const saved = general && (JSON.parse(String(general)) as SavedLists);
    this.files = new Files(fileStates);
    this.taskCache = new TaskCache(taskCache);
    this.settings = new Set(saved?.settings);
    this.listingResults = new Map(saved?.listingResults);
    this.summaries = new StoredMap(summaries);
    const folders = config.generators.map(({ dir }) => dir);
    const packages = new Packages(config.root, folders, this.settingsReader);
    const converters = new ConverterIndex(this.files, saved?.converters);
    this.project = new Project(
      config.root,
      this.files,
      packages,
      this.summaries,
      converters,
      config.countsForCoverage,
    );
    this.resolver = new Resolver(this.project);
  }

  /** A new view for one task, which records what that task reads. */
  view(): View {
    this.project.forgetOldOutlines();
    return new View(this.project, () => this.resolver);
  }

  /** The access to the project that an importer, a scaffold or a refactor gets. */
  access(view = this.view()): ProjectAccess {
    const { config, files } = this;
    return {
      root: config.root,
      view,
      dartFiles: (folder) =>
        this.memoizeByListings(`sources ${folder}`, () => files.dartSources(folder)),
      sourceFiles: (folder) => files.list(folder) && files.authored(folder),
      isCovered: (type, path) =>
        config.generators.some((entry) => entry.type === type && covers(config, entry, path)),
      isTaken: (path) => view.bytes(path) !== undefined || files.isListedInAnyCase(path),
    };
  }

  /**
   * Caches a result that depends only on the folders' listings, until one of those changes. It is
   * saved for the next run, so it must be plain JSON data.
   */
  memoizeByListings<Result>(key: string, walk: () => Result): Result {
    return memoized(this.listingResults, key, walk) as Result;
  }

  /** Forgets all that depended on what has changed. */
  invalidate({ files, folders }: ChangedPaths): void {
    for (const folder of folders) this.files.forgetFolder(folder);
    if (folders.size > 0) this.listingsChanged();
    for (const path of files) this.files.forget(path);
    for (const path of files) this.contentChanged(path);
  }

  /** Shows `bytes` as the file's content, and invalidates the tasks that have read the old one. */
  replace(path: string, bytes: Buffer, parsed?: DartFile): void {
    // No generator will ask for the outline of a file without a marker.
    if (parsed && markerOrRegion.test(parsed.source.text)) this.project.expect(parsed);
    this.overlay(path, bytes);
    if (this.settings.has(path)) this.project.packages.forget();
    this.enter([path]);
    this.contentChanged(path);
  }

  /**
   * Adds planned files to their folders' listings. One call for many files invalidates only once.
   */
  enter(paths: readonly string[]): void {
    const folders = this.files.enter(paths);
    for (const folder of folders) this.fileStates.expectListing(folder, this.files.list(folder));
    if (folders.length > 0) this.listingsChanged();
  }

  /**
   * Like `replace`, for a change that only adds generated members and imports, which no other task
   * reads.
   */
  replaceWithoutInvalidating(path: string, bytes: Buffer): void {
    this.overlay(path, bytes);
    const earlier = this.summaries.get(path);
    if (earlier) this.summaries.set(path, summarize(decodeSource(path, bytes).text, earlier));
    this.resolver.forgetImports(path);
  }

  private overlay(path: string, bytes: Buffer): void {
    this.files.overlay(path, bytes);
    this.fileStates.expect(path, bytes);
  }

  /**
   * Drops the cached results whose names now resolve differently. Call it before trusting a result.
   */
  checkLookups(): void {
    for (const folder of this.project.converters.update())
      this.taskCache.dropReaders(convertersKey(folder), 'summaries');
    if (!this.namesChanged) return;
    this.namesChanged = false;
    this.taskCache.dropChangedLookups(this.resolver);
  }

  /** The sections of the cache file. */
  savedState(): Section[] {
    this.checkLookups();
    const lists: SavedLists = {
      settings: [...this.settings],
      listingResults: [...this.listingResults],
      converters: this.project.converters.toJSON(),
    };
    return [jsonSection(lists), this.summaries.toBytes(), ...this.taskCache.toSections()];
  }

  private listingsChanged(): void {
    this.listingResults.clear();
    this.project.converters.noteNewListings();
    this.taskCache.dropFailures();
  }

  private contentChanged(path: string): void {
    this.taskCache.dropReaders(path, 'contents');
    this.project.converters.noteChange(path);
    const before = this.summaries.get(path);
    if (before === undefined) return;
    const after = this.summarizeAgain(path);
    if (before && JSON.stringify(before) === JSON.stringify(after)) return;
    this.taskCache.dropReaders(path, 'summaries');
    if (before && after && exportedPart(before) === exportedPart(after)) return;
    if (!this.namesChanged) this.taskCache.dropFailures();
    this.namesChanged = true;
    const added = before && after && onlyAddedNames(before, after);
    if (!added || !this.resolver.addNames(path, added)) this.resolver = new Resolver(this.project);
  }

  private summarizeAgain(path: string): Summary | undefined {
    this.summaries.delete(path);
    this.resolver.forgetImports(path);
    return unlessProblem(() => this.project.summary(path), undefined);
  }
}

/** The new names, if the file is a whole library and other libraries can see no other change. */
function onlyAddedNames(before: Summary, after: Summary): string[] | undefined {
  const known = new Set(before.names);
  const kept = { ...after, names: after.names.filter((name) => known.has(name)) };
  const isWhole = after.links.every(({ kind }) => kind === 'import' || kind === 'export');
  if (!isWhole || after.freezedCases || exportedPart(kept) !== exportedPart(before))
    return undefined;
  return after.names.filter((name) => !known.has(name));
}

/**
 * The part of a summary that other libraries can see. Imports matter only to the library itself.
 */
function exportedPart({ links, names, freezedCases }: Summary): string {
  return JSON.stringify([names, freezedCases, links.filter(({ kind }) => kind !== 'import')]);
}
