/** Finds what some code takes from an import, and so whether the analyzer would call that import unused or unnecessary. */
import { prefixed } from '../../code/identifiers.js';
import { clauseOf } from '../../dart/edit/directive-text.js';
import { admits, type Combinator, type Link } from '../../dart/lexical/directives.js';
import type { Declaration } from '../../dart/outline/outline.js';
import { sharedByAsyncAndCore } from '../../project/resolve/sdk.js';
import type { View } from '../../project/view.js';
import { mayBeInSdkLibrary, mayHaveExtensions } from './unread-libraries.js';
import type { Usage } from './usage.js';

export interface ImportedName {
  readonly name: string;
  /** The library that declares it, as a path, or as a URI if its source is not at hand. */
  readonly library: string;
}

export interface ImportUse {
  readonly prefix?: string;
  /** What the code takes from the import. In doubt, a name is listed. */
  readonly names: readonly ImportedName[];
  /** Whether the code may need the import for more than `names`, such as an extension that cannot be read. */
  readonly mayGiveMore?: boolean;
}

export function isUsed({ names, mayGiveMore = false }: ImportUse): boolean {
  return mayGiveMore || names.length > 0;
}

/**
 * The analyzer's rule for `unnecessary_import`: another import with the same prefix gives all that the
 * code takes from this one, and more.
 */
export function isUnnecessary(use: ImportUse, all: readonly ImportUse[]): boolean {
  if (use.mayGiveMore || use.names.length === 0) return false;
  const gives = ({ names }: ImportUse, { name, library }: ImportedName): boolean =>
    names.some((each) => each.name === name && each.library === library);
  return all.some(
    (other) =>
      other.prefix === use.prefix &&
      use.names.every((each) => gives(other, each)) &&
      (other.mayGiveMore === true || other.names.some((each) => !gives(use, each))),
  );
}

export function takes({ names, mayGiveMore = false }: ImportUse, name: string): boolean {
  return mayGiveMore || names.some((each) => each.name === name);
}

/** Takes the names for which `isKept` fails out of a `show` clause. A `hide` clause stays as it is. */
export function showingOnly(clause: Combinator, isKept: (name: string) => boolean): Combinator {
  return clause.kind === 'show' ? { ...clause, names: clause.names.filter(isKept) } : clause;
}

/**
 * What `usage`, which is code of `library`, takes from the import `link`. `whole` is what all of the
 * library uses: a name that is written anywhere in it is taken not to be that of an extension.
 */
export function useOfImport(
  view: View,
  library: string,
  link: Link,
  usage: Usage,
  whole?: Usage,
): ImportUse {
  const { prefix } = link;
  const used = usage.namesAfter(prefix);
  // Any import of dart:core switches the implicit one off.
  if (link.uri === 'dart:core') return { prefix, names: [], mayGiveMore: true };
  if (link.deferred) return { prefix, names: [], mayGiveMore: used.size > 0 };
  // Which library a conditional import gives is known only when it is compiled, so a use of any counts.
  if (link.alternatives) {
    const choices = [link.uri, ...link.alternatives].map((uri) => ({
      ...link,
      uri,
      alternatives: undefined,
    }));
    const isUsedIn = (choice: Link): boolean =>
      [...used].some((name) => view.lookupThrough(library, choice, name).origins.length > 0) ||
      isUsed(useOfImport(view, library, choice, usage, whole));
    return { prefix, names: [], mayGiveMore: choices.some(isUsedIn) };
  }

  const clause = clauseOf(link);
  const shown = clause.kind === 'show' ? clause.names : [];
  const unreadExtensions = shown
    .filter((name) => !used.has(name) && !whole?.namesAfter(prefix).has(name))
    .flatMap((name) =>
      view
        .lookupThrough(library, link, name)
        .unreadable.filter(mayHaveExtensions)
        .map((uri) => ({ name, library: uri })),
    );
  return {
    prefix,
    names: [
      ...[...used].flatMap((name) => declarationsBehind(view, library, link, name)),
      ...extensionsThatMayApply(view, library, link, usage),
      ...unreadExtensions,
    ],
    mayGiveMore:
      clause.kind === 'hide' &&
      view.exportedNamesOf(library, link).unreadable.some(mayHaveExtensions),
  };
}

/**
 * The `use` of an import as the analyzer counts it. No code needs `dart:async` for `Future` or `Stream`,
 * but such a name keeps that import from being reported as unused.
 */
export function withCoreNames(use: ImportUse, link: Link, usage: Usage): ImportUse {
  if (link.uri !== 'dart:async' || link.prefix !== undefined) return use;
  const names = sharedByAsyncAndCore
    .filter((name) => admits(link, name) && usage.namesAfter().has(name))
    .map((name) => ({ name, library: 'dart:core' }));
  return { ...use, names: [...use.names, ...names] };
}

/** What the import gives for a name that the code writes, unless the name means something else there. */
function declarationsBehind(view: View, library: string, link: Link, name: string): ImportedName[] {
  const { origins, unreadable } = view.lookupThrough(library, link, name);
  if (origins.length === 0 && unreadable.length === 0) return [];
  const meant = view.lookup(library, prefixed(link.prefix, name)).origins;
  if (origins.length > 0)
    return origins
      .filter((origin) => meant.some((each) => each.library === origin.library))
      .map((origin) => ({ name, library: origin.library }));
  if (meant.some(({ file }) => file !== undefined)) return [];
  // A package's declaration hides one of the SDK's, but two SDK libraries do not hide each other's.
  return unreadable
    .filter((uri) => mayHaveExtensions(uri) || (meant.length === 0 && mayBeInSdkLibrary(uri, name)))
    .map((uri) => ({ name, library: uri }));
}

function extensionsThatMayApply(
  view: View,
  library: string,
  link: Link,
  usage: Usage,
): ImportedName[] {
  const { names } = view.exportedNamesOf(library, link);
  const files = new Set([...names.values()].flat().flatMap(({ file }) => file ?? []));
  return [...files].flatMap((file) =>
    extensionsIn(view, file)
      .filter((extension) => usage.mayApply(extension))
      .flatMap(({ name }) =>
        view
          .lookupThrough(library, link, name)
          .origins.filter((origin) => origin.file === file)
          .map((origin) => ({ name, library: origin.library })),
      ),
  );
}

/** Each import of Flutter leads to hundreds of files, which are searched only once. */
const extensionsBySource = new WeakMap<object, readonly Declaration[]>();

function extensionsIn(view: View, path: string): readonly Declaration[] {
  const source = view.source(path);
  if (!source) return [];
  let extensions = extensionsBySource.get(source);
  if (!extensions) {
    const mayHaveOne = /\bextension\s+[\w$]+\s*(?:<|on\b)/.test(source.text);
    const declarations = mayHaveOne ? view.dartFile(path)?.outline.declarations : undefined;
    extensions = declarations?.filter(({ kind }) => kind === 'extension') ?? [];
    extensionsBySource.set(source, extensions);
  }
  return extensions;
}
