/**
 * Each task's last result, with what it depended on. While its result is here, a task need not run.
 */
import { isError, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import type { Contribution } from '../../generators/generator.js';
import { memoized } from '../../project/memoized.js';
import type { Lookup, Resolver } from '../../project/resolve/resolver.js';
import type { Dependencies } from '../../project/view.js';
import { jsonSection, type Section } from './store.js';
import { StoredMap } from './stored-map.js';

export interface CachedDependencies {
  /** The files whose bytes it read. */
  readonly contents: readonly string[];
  /** The files of which it read only the summary. */
  readonly summaries: readonly string[];
  /**
   * The names that it looked up, each with the library that declares it. The files on the way there
   * are left out: behind a barrel they are the whole project, and any edit would regenerate
   * everything.
   */
  readonly lookups: readonly (readonly [library: string, names: string[], keys: string[]])[];
}

export interface CachedResult {
  /** A hash of the inputs that are no file's content, such as the list of files in a folder. */
  readonly inputs?: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly contributions?: readonly Contribution[];
  /** Whether it has run the generator of a marked declaration. */
  readonly hasMarker?: true;
}

function lookupKey({ origins, unreadable }: Lookup): string {
  const [only] = origins;
  if (only && origins.length === 1) return only.library;
  return [...origins.map(({ library }) => library), '?', ...unreadable].join(' ');
}

export function cachedDependenciesOf({
  contents,
  summaries,
  lookups,
}: Dependencies): CachedDependencies {
  return {
    contents: [...contents],
    summaries: [...summaries].filter((path) => !contents.has(path)),
    lookups: Array.from(lookups, ([library, asked]) => [
      library,
      [...asked.keys()],
      [...asked.values()].map(lookupKey),
    ]),
  };
}

/** Equal results are stored once. Nearly every data class has the same: that it needs the support library. */
type StoredResults = (readonly [result: CachedResult, tasks: string[]])[];

/** The result of most tasks. It is not stored. */
const emptyResult: CachedResult = { diagnostics: [] };

/** After this many searches of the stored bytes, it is cheaper to parse them all. */
const maximumSearches = 30;

export class TaskCache {
  /** It has an entry for each task whose result is cached. */
  private readonly dependencies: StoredMap<CachedDependencies>;
  /** The results that are not empty. */
  private readonly results = new Map<string, CachedResult>();
  /**
   * From a file to the tasks that have read it, as far as their dependencies are parsed. A task may
   * be listed long after its last read.
   */
  private readonly readers = new Map<string, Set<string>>();
  private readonly searched = new Set<string>();

  /** Takes what `toSections` gave. */
  constructor([results, dependencies]: readonly Buffer[] = []) {
    for (const [result, tasks] of results ? (JSON.parse(String(results)) as StoredResults) : [])
      for (const task of tasks) this.results.set(task, result);
    this.dependencies = new StoredMap(dependencies, (task, read) => this.noteReader(task, read));
  }

  get(task: string): CachedResult | undefined {
    return this.dependencies.has(task) ? (this.results.get(task) ?? emptyResult) : undefined;
  }

  dependenciesOf(task: string): CachedDependencies | undefined {
    return this.dependencies.get(task);
  }

  set(task: string, result: CachedResult, dependencies: CachedDependencies): void {
    const { diagnostics, inputs, contributions, hasMarker } = result;
    if (diagnostics.length === 0 && inputs === undefined && !contributions && !hasMarker)
      this.results.delete(task);
    else this.results.set(task, result);
    this.dependencies.set(task, dependencies);
    this.noteReader(task, dependencies);
  }

  /** Runs `change`, and keeps the task's result even if that would drop it. */
  keepThrough(task: string, change: () => void): void {
    const [result, dependencies] = [this.get(task), this.dependencies.get(task)];
    change();
    if (result && dependencies) this.set(task, result, dependencies);
  }

  /** Drops the results of the tasks that have read the file's contents, or those that have read its summary. */
  dropReaders(path: string, kind: 'contents' | 'summaries'): void {
    this.parseReadersOf(path);
    const readers = this.readers.get(path);
    for (const task of readers ?? []) {
      if (this.dependencies.get(task)?.[kind].includes(path) === false) continue;
      this.drop(task);
      readers?.delete(task);
    }
  }

  /**
   * Drops the results with errors. An error may be about a missing name or file, which no
   * dependency records.
   */
  dropFailures(): void {
    this.dropWithDiagnostic(isError);
  }

  /**
   * Drops the results with a diagnostic in one of these files, since an edit moves the line that it
   * points at.
   */
  dropLocatedIn(paths: Pick<Set<string>, 'has'>): void {
    this.dropWithDiagnostic(({ path }) => paths.has(path));
  }

  dropChangedLookups(resolver: Resolver): void {
    const hasChanged = ([library, names, keys]: CachedDependencies['lookups'][number]): boolean =>
      names.some((name, index) => lookupKey(resolver.lookup(library, name)) !== keys[index]);
    for (const task of this.dependencies.keys()) {
      const lookups = this.dependencies.get(task)?.lookups ?? [];
      if (unlessProblem(() => lookups.some(hasChanged), true)) this.drop(task);
    }
  }

  toSections(): Section[] {
    const byText = new Map<string, StoredResults[number]>();
    const byIdentity = new Map<CachedResult, StoredResults[number]>();
    this.results.forEach((result, task) => {
      const group = (): StoredResults[number] =>
        memoized(byText, JSON.stringify(result), () => [result, []]);
      memoized(byIdentity, result, group)[1].push(task);
    });
    return [jsonSection([...byText.values()]), this.dependencies.toBytes()];
  }

  private parseReadersOf(path: string): void {
    const { searched, dependencies } = this;
    if (searched.size === maximumSearches || searched.has(path)) return;
    searched.add(path);
    if (searched.size < maximumSearches) dependencies.parseThoseWith(path);
    else dependencies.parseAll();
  }

  private noteReader(task: string, { contents, summaries }: CachedDependencies): void {
    for (const paths of [contents, summaries])
      for (const path of paths) memoized(this.readers, path, () => new Set()).add(task);
  }

  private dropWithDiagnostic(test: (diagnostic: Diagnostic) => boolean): void {
    this.results.forEach(({ diagnostics }, task) => diagnostics.some(test) && this.drop(task));
  }

  private drop(task: string): void {
    this.dependencies.delete(task);
    this.results.delete(task);
  }
}
