/**
 * Finds where a name is declared, by Dart's scoping rules. It reads summaries only, so a look-up
 * parses nothing.
 */
import { admits, type Link } from '../../dart/lexical/directives.js';
import { memoized } from '../memoized.js';
import type { Project } from '../project.js';
import { isFullyListed, sdkNames, sharedByAsyncAndCore } from './sdk.js';

/** Where a name is declared. Two classes of one name differ in their origins. */
export interface Origin {
  /** The library's path, or a `dart:` URI. */
  readonly library: string;
  /** The library's own file or one of its parts. Absent for the SDK. */
  readonly file?: string;
}

export interface Lookup {
  /** More than one makes the name ambiguous. */
  readonly origins: readonly Origin[];
  /** When there is no origin: the URIs of the libraries that might have it but cannot be read. */
  readonly unreadable: readonly string[];
}

/** All that a library's exports reach, whatever `show` and `hide` say. */
export interface ExportedNames {
  readonly names: ReadonlyMap<string, readonly Origin[]>;
  readonly unreadable: readonly string[];
  /** Whether some export on the way has a `show` or `hide`, which may keep a name out. */
  readonly filtered: boolean;
}

const nothing: Lookup = { origins: [], unreadable: [] };

export class Resolver {
  private readonly lookups = new Map<string, Map<string, Lookup>>();
  private readonly exportIndexes = new Map<string, ExportedNames>();
  /** For each library, the `names` of the entries in `exportIndexes` that hold what it declares. */
  private readonly indexedIn = new Map<string, Map<string, readonly Origin[]>[]>();
  private readonly followed = new Map<string, Lookup>();
  private readonly declared = new Map<string, ReadonlyMap<string, Origin>>();
  private readonly imported = new Map<string, readonly LinkTarget[]>();

  constructor(private readonly project: Project) {}

  /** What `name`, which may be `prefix.Name`, means at the top level of `library`. */
  lookup(library: string, name: string): Lookup {
    const known = memoized(this.lookups, library, () => new Map());
    return memoized(known, name, () => this.find(library, name));
  }

  /** The names that the library declares or its imports reach. */
  namesIn(library: string): string[] {
    const paths = this.imports(library).flatMap(({ path }) => path ?? []);
    return [library, ...paths].flatMap((path) => [...this.exportsOf(path).names.keys()]);
  }

  lookupThrough(library: string, link: Link, name: string): Lookup {
    const isOpen = admits(link, name) && !name.startsWith('_');
    const found = isOpen ? this.exported(this.target(library, link), name) : nothing;
    // No import is needed for `Future`, but one is for `async.Future`.
    const isImplicit =
      link.prefix === undefined &&
      link.uri !== 'dart:core' &&
      found.origins.length === 1 &&
      found.origins[0]?.library === 'dart:core' &&
      sharedByAsyncAndCore.includes(name);
    return isImplicit ? nothing : found;
  }

  exportedNamesOf(library: string, link: Link): ExportedNames {
    const { path } = this.target(library, link);
    if (path !== undefined) return this.exportsOf(path);
    return {
      names: new Map(),
      unreadable: isFullyListed(link.uri) ? [] : [link.uri],
      filtered: false,
    };
  }

  /** To be called when the library's imports have changed. */
  forgetImports(library: string): void {
    this.lookups.delete(library);
    this.imported.delete(library);
  }

  /**
   * Adds `names` to what a library without parts declares. This saves indexing a barrel again for each
   * of its files that gains a companion. If an index has one of the names already, nothing is done and
   * the result is false. The caller then needs a new resolver.
   */
  addNames(library: string, names: readonly string[]): boolean {
    const indexes = this.indexedIn.get(library) ?? [];
    if (indexes.some((index) => names.some((name) => index.has(name)))) return false;
    for (const index of indexes)
      for (const name of names) index.set(name, [{ library, file: library }]);
    this.declared.delete(library);
    this.lookups.clear();
    this.followed.clear();
    return true;
  }

  private find(library: string, written: string): Lookup {
    const dot = written.indexOf('.');
    const prefix = dot < 0 ? undefined : written.slice(0, dot);
    const name = dot < 0 ? written : written.slice(dot + 1);
    const own = prefix === undefined ? this.declarations(library).get(name) : undefined;
    if (own) return { origins: [own], unreadable: [] };
    if (name.startsWith('_')) return nothing;
    let found = nothing;
    for (const target of this.imports(library)) {
      if (target.link.prefix !== prefix || !admits(target.link, name)) continue;
      const exported = this.exported(target, name);
      if (exported !== nothing) found = found === nothing ? exported : merge([found, exported]);
    }
    // Any other library's declaration hides one of the SDK's.
    const outsideSdk =
      found.origins.length > 1 ? found.origins.filter(({ file }) => file !== undefined) : [];
    return outsideSdk.length > 0 ? { origins: outsideSdk, unreadable: [] } : found;
  }

  private imports(library: string): readonly LinkTarget[] {
    return memoized(this.imported, library, () => {
      const targets = this.targets(library, 'import');
      if (targets.some(({ link }) => link.uri === 'dart:core')) return targets;
      return [...targets, { link: { kind: 'import', uri: 'dart:core' } }];
    });
  }

  private targets(library: string, kind: 'import' | 'export'): LinkTarget[] {
    return this.project.links(library, kind).map((link) => this.target(library, link));
  }

  private target(library: string, link: Link): LinkTarget {
    const path = this.project.packages.resolve(library, link.uri);
    return { link, path: path !== undefined && this.project.summary(path) ? path : undefined };
  }

  private exported(target: LinkTarget, name: string): Lookup {
    if (target.path === undefined) return withoutSource(target.link.uri, name);
    const { names, unreadable, filtered } = this.exportsOf(target.path);
    const origins = names.get(name) ?? [];
    if (origins.length === 0 && unreadable.length === 0) return nothing;
    if (!filtered && origins.length <= 1)
      return { origins, unreadable: origins.length > 0 ? [] : unreadable };
    return memoized(this.followed, `${name} ${target.path}`, () =>
      this.followExports(target, name),
    );
  }

  private followExports(start: LinkTarget, name: string): Lookup {
    const found: Lookup[] = [];
    const visited = new Set<string>();
    // This is a stack and not a recursion, because a chain of exports can be very long.
    const pending = [start];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { link, path } = next;
      if (path === undefined) found.push(withoutSource(link.uri, name));
      if (path === undefined || visited.has(path)) continue;
      visited.add(path);
      const own = this.declarations(path).get(name);
      if (own) found.push({ origins: [own], unreadable: [] });
      for (const target of own ? [] : this.targets(path, 'export').reverse())
        if (admits(target.link, name)) pending.push(target);
    }
    return merge(found);
  }

  /**
   * Indexes all that a library exports. With that, a barrel of n files answers n look-ups in n
   * steps, not n².
   */
  private exportsOf(library: string): ExportedNames {
    return memoized(this.exportIndexes, library, () => {
      const names = new Map<string, Origin[]>();
      const add = (name: string, origin: Origin): void => {
        memoized(names, name, () => []).push(origin);
      };
      const unreadable = new Set<string>();
      let filtered = false;
      const libraries = new Set([library]);
      for (const current of libraries) {
        for (const [name, origin] of this.declarations(current)) add(name, origin);
        memoized(this.indexedIn, current, () => []).push(names);
        for (const { link, path } of this.targets(current, 'export')) {
          filtered ||= link.combinators !== undefined;
          if (path !== undefined) libraries.add(path);
          else if (!isFullyListed(link.uri)) unreadable.add(link.uri);
          for (const name of sdkNames(link.uri)) add(name, { library: link.uri });
          if (link.uri === 'dart:async')
            for (const name of sharedByAsyncAndCore) add(name, { library: 'dart:core' });
        }
      }
      return { names, unreadable: [...unreadable], filtered };
    });
  }

  private declarations(library: string): ReadonlyMap<string, Origin> {
    return memoized(this.declared, library, () => {
      const origins = new Map<string, Origin>();
      const files = this.project.libraryFiles(library);
      for (const file of files) {
        for (const name of this.project.summary(file)?.names ?? []) {
          if (!origins.has(name)) origins.set(name, { library, file });
        }
      }
      // A case of a freezed class leads to its factory, since the generated part may be stale or missing.
      for (const file of files) {
        for (const name of this.project.summary(file)?.freezedCases ?? []) {
          const isHandWritten = origins.get(name)?.file?.endsWith('.freezed.dart') === false;
          if (!isHandWritten) origins.set(name, { library, file });
        }
      }
      return origins;
    });
  }
}

interface LinkTarget {
  readonly link: Link;
  /** Absent if the library has no source that can be read. */
  readonly path?: string;
}

const inSdk = new Map<string, Lookup>();

/** Looks a name up in a library whose source cannot be read, such as one of the SDK's. */
function withoutSource(uri: string, name: string): Lookup {
  if (uri === 'dart:async' && sharedByAsyncAndCore.includes(name))
    return withoutSource('dart:core', name);
  if (!sdkNames(uri).has(name))
    return isFullyListed(uri) ? nothing : { origins: [], unreadable: [uri] };
  return memoized(inSdk, uri, () => ({ origins: [{ library: uri }], unreadable: [] }));
}

function merge(lookups: readonly Lookup[]): Lookup {
  const origins: Origin[] = [];
  for (const lookup of lookups)
    for (const origin of lookup.origins)
      if (!origins.some(({ library }) => library === origin.library)) origins.push(origin);
  if (origins.length > 0) return { origins, unreadable: [] };
  return { origins, unreadable: [...new Set(lookups.flatMap(({ unreadable }) => unreadable))] };
}
