/** Follows renames through the libraries of a project. */
import { mapAll, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { edited, type ProjectAccess, type ProposedFile } from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import { restamped } from '../../support/whole-files.js';
import { readLibrary, type ParsedLibrary } from '../libraries/declaration-groups.js';
import { HeaderChanges } from '../libraries/header-changes.js';
import { refuseClashesIn, refuseClashesInExports, type ClashPolicy } from './clashes.js';
import type { Renames } from './renames.js';

/** The files that change when declarations get new names and stay where they are. */
export function renameInProject(
  project: ProjectAccess,
  renames: Renames,
  policy: ClashPolicy,
): ProposedFile[] {
  const { view } = project;
  refuseClashesInExports(project, renames, policy);
  const files = mapAll(affectedLibraries(project, renames), (path) => {
    const library = readLibrary(view, path);
    return renameInLibrary(renames, library, renamedHeader(renames, library), policy);
  });
  return changedFiles(view, files.flat());
}

/** The libraries that may use a renamed declaration, or something else that has its new name. */
export function affectedLibraries(
  { view, root, dartFiles }: ProjectAccess,
  renames: Renames,
): string[] {
  const newNames = renames.all.map(({ newName }) => newName.replaceAll('$', '\\$'));
  const anyNewName = new RegExp(`(?<!\\w)(?:${newNames.join('|')})(?!\\w)`);
  const affects = (path: string): boolean => {
    const text = view.readableSource(path)?.text ?? '';
    // A part of a word counts for an old name, because `AddressDto` refers to `Address`.
    return anyNewName.test(text) || renames.all.some(({ oldName }) => text.includes(oldName));
  };
  const paths = renames.all.length > 0 ? dartFiles(root).filter(affects) : [];
  return [...new Set(paths.flatMap((path) => view.libraryOf(path) ?? []))];
}

/** The changes that put the new names into a library's `show` and `hide` clauses. */
export function renamedHeader(renames: Renames, { path, own }: ParsedLibrary): HeaderChanges {
  const header = new HeaderChanges(own.source);
  for (const directive of own.outline.header.directives.filter((each) => each.combinators))
    header.setClause(directive, renames.renamedClause(path, directive));
  return header;
}

/** The library's files with the new names in their code, and with the changes to its `header`. */
export function renameInLibrary(
  renames: Renames,
  library: ParsedLibrary,
  header: HeaderChanges,
  policy: ClashPolicy,
): ProposedFile[] {
  refuseClashesIn(renames, library, policy);
  return library.units.map((unit) => {
    const file = edited(unit.source, renames.editsIn(library.path, unit));
    return unit === library.own ? { ...file, text: header.apply(file.text) } : file;
  });
}

/** Those of `files` that differ from the project's. One that dartgen writes whole still counts as unedited. */
export function changedFiles(view: View, files: readonly ProposedFile[]): ProposedFile[] {
  return files.flatMap((file) => {
    const before = view.source(file.path)?.text;
    return file.text === before ? [] : { ...file, text: restamped(before ?? '', file.text) };
  });
}

/** Warns of each Dart file that cannot follow a `change`, such as 'split', because it cannot be read. */
export function unreadableFileWarnings(
  { view, root, dartFiles }: ProjectAccess,
  change: string,
): Diagnostic[] {
  return dartFiles(root)
    .filter((path) => !view.isReadable(path))
    .map((path) => ({
      code: 'cannot-edit',
      severity: 'warning',
      path,
      message: `this file cannot be read as UTF-8, so its imports do not follow the ${change}`,
      hint: 'Save it as UTF-8, and check its imports.',
    }));
}
