/** Refuses a rename after which a name would be ambiguous, or would mean something else. */
import { prefixed } from '../../code/identifiers.js';
import type { Link } from '../../dart/lexical/directives.js';
import { tokensOf } from '../../dart/lexical/scanner.js';
import { problemAt, type Span } from '../../diagnostics/diagnostic.js';
import type { ProjectAccess } from '../../project/proposal.js';
import type { Lookup, Origin } from '../../project/resolve/resolver.js';
import type { LibraryFile, ParsedLibrary } from '../libraries/declaration-groups.js';
import type { Rename, Renames } from './renames.js';

/** How the command that renames deals with a clash. */
export interface ClashPolicy {
  /** What the user can do about it. */
  readonly hintFor: (rename: Rename) => string;
  /** Whether the command is about to write this code anew, and avoids a clash there by itself. */
  readonly isRewritten?: (unit: LibraryFile, span: Span) => boolean;
}

/** Those of the declarations called `name` that keep the name. Two classes may swap theirs. */
function keeping(renames: Renames, name: string, { origins }: Lookup): Origin[] {
  return origins.filter((origin) => !renames.of(name, { origins: [origin] }));
}

export function refuseClashesIn(
  renames: Renames,
  { path, units }: ParsedLibrary,
  { hintFor, isRewritten }: ClashPolicy,
): void {
  for (const unit of units) {
    for (const rename of renames.all) {
      const clash = clashingUses(renames, rename, path, unit).find(
        (use) => !isRewritten?.(unit, use),
      );
      if (!clash) continue;
      const message = `${rename.oldName} cannot be renamed, because ${rename.newName} is a name here already`;
      throw problemAt('name-clash', unit.source, clash, message, hintFor(rename));
    }
  }
}

/** The uses of the old or the new name in a file of the library `from` that the rename would break. */
function clashingUses(renames: Renames, rename: Rename, from: string, unit: LibraryFile): Span[] {
  const { oldName, newName } = rename;
  const uses = unit.references.filter(
    ({ kind, name, prefix }) =>
      kind === 'free' &&
      (name === oldName || name === newName) &&
      renames.at(from, oldName, prefix) === rename,
  );
  const mayBeCaptured = uses.length > 0 && hasLocalName(unit, newName);
  return uses.filter(({ name, prefix }) => {
    const found = renames.view.lookup(from, prefixed(prefix, newName));
    const others = keeping(renames, newName, found);
    // The renamed class hides one of the SDK's, and a library's own declaration hides the class.
    if (name === oldName) return mayBeCaptured || others.some(({ file }) => file !== undefined);
    return !renames.of(newName, found) && !others.some(({ library }) => library === from);
  });
}

/** Whether the file has a type parameter, a variable or a member of that name. */
function hasLocalName({ source, outline, references }: LibraryFile, name: string): boolean {
  if (!source.text.includes(name)) return false;
  const starts = new Set(references.map(({ start }) => start));
  return tokensOf(source.text).some(
    ({ text, start }) => text === name && start >= outline.header.end && !starts.has(start),
  );
}

/** Refuses a rename that gives a barrel a name twice, or that affects only one side of a conditional directive. */
export function refuseClashesInExports(
  { view, root, dartFiles }: ProjectAccess,
  renames: Renames,
  { hintFor }: ClashPolicy,
): void {
  for (const path of renames.all.length > 0 ? dartFiles(root) : []) {
    const { links = [], names = [] } = (view.isReadable(path) && view.summary(path)) || {};
    const exports = links.filter(({ kind }) => kind === 'export');
    const choices = links.flatMap((link) =>
      link.alternatives ? [link.uri, ...link.alternatives].map((uri) => ({ ...link, uri })) : [],
    );
    for (const rename of renames.all) {
      const { library, oldName, newName, source, nameSpan } = rename;
      const leadsToIt = (link: Link): boolean =>
        renames.of(oldName, view.lookupThrough(path, link, oldName)) === rename;
      const hasNewName = (): boolean =>
        (names.includes(newName) && !renames.at(path, newName)) ||
        exports.some(
          (link) => keeping(renames, newName, view.lookupThrough(path, link, newName)).length > 0,
        );
      const refuse = (reason: string): never => {
        const message = `${oldName} cannot be renamed, because ${view.relativePath(path)} ${reason}`;
        throw problemAt('name-clash', source, nameSpan, message, hintFor(rename));
      };
      if (choices.some(leadsToIt)) refuse('chooses between this library and others');
      if ((path === library || exports.some(leadsToIt)) && hasNewName())
        refuse(`exports another ${newName}`);
    }
  }
}
