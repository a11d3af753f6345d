/** Makes the rest of the package follow when an import gives new names to classes or members that it wrote before. */
import { fingerprint } from '../dart/lexical/canonical.js';
import { findPragma } from '../dart/outline/pragmas.js';
import { contains, type Span } from '../diagnostics/diagnostic.js';
import type { ProjectAccess, Proposal } from '../project/proposal.js';
import type { View } from '../project/view.js';
import type { LibraryFile } from '../refactors/libraries/declaration-groups.js';
import type { ClashPolicy } from '../refactors/rename/clashes.js';
import { MemberRename } from '../refactors/rename/member-rename.js';
import { followMembers } from '../refactors/rename/members.js';
import { Renames, type Rename } from '../refactors/rename/renames.js';
import { renameInProject, unreadableFileWarnings } from '../refactors/rename/users.js';
import { regionAfter } from '../regions/find.js';
import { isUneditedWholeFile } from '../support/whole-files.js';
import { idOf, ImportedDeclaration, valueOf } from './merge/imported-declaration.js';
import { readLock, type Lock } from './merge/lock.js';
import { hashesIn } from './merge/locked-items.js';
import { partsIn } from './merge/parts.js';
import type { RenamedMember } from './namer.js';

/** `newNames` has the name that the import wants for each declaration which has another in its file. */
export function proposeRenames(
  project: ProjectAccess,
  newNames: ReadonlyMap<ImportedDeclaration, string>,
): Proposal {
  const { view } = project;
  const renames = [...newNames].flatMap(([imported, name]) => renamesOf(view, imported, name));
  const policy: ClashPolicy = {
    hintFor: ({ oldName }) => `Choose another name for ${oldName}, or rename the other one first.`,
    // The printer gives a prefix to a name that an imported class hides.
    isRewritten: ({ source, groups }, span) =>
      isUneditedWholeFile(view, source.path) ||
      groups.some((group) => contains(group, span) && findPragma(group.main, 'import')),
  };
  return {
    files: renameInProject(project, new Renames(view, renames), policy),
    notes: [...newNames].map(([{ name }, newName]) => `${name} is now ${newName}.`),
    warnings: unreadableFileWarnings(project, 'rename'),
  };
}

/** The rename of a declaration, and those of the companions that are named after it, such as `UserFields`. */
function renamesOf(view: View, imported: ImportedDeclaration, newName: string): Rename[] {
  const { source, declaration, name: oldName } = imported;
  const library = view.libraryOf(source.path) ?? source.path;
  const { declarations = [], regions = [] } = view.dartFile(source.path)?.outline ?? {};
  const region = regionAfter(source.text, regions, declaration);
  const companions = declarations
    .filter((each) => region && contains(region, each) && each.name.includes(oldName))
    .map(({ name, nameSpan }) => ({
      oldName: name,
      newName: name.replace(oldName, () => newName),
      nameSpan,
      isGenerated: true,
    }));
  return [{ oldName, newName, nameSpan: declaration.nameSpan }, ...companions].map((each) => ({
    ...each,
    library,
    source,
  }));
}

/** Follows the `members` that the merge has just renamed in the folder `out`. */
export function proposeMemberRenames(
  project: ProjectAccess,
  out: string,
  members: readonly RenamedMember[],
): Proposal {
  if (members.length === 0) return { files: [] };
  const { view } = project;
  const renames: MemberRename[] = [];
  for (const { path, owner, id, oldName, newName } of members) {
    const file = view.dartFile(path);
    const declaration = file?.outline.declarations.find(({ name }) => name === owner);
    if (!file || !declaration) continue;
    const { names } = new ImportedDeclaration(view, file.source, '', declaration);
    // A member that the user has changed keeps its name, and the merge has warned of that.
    if (names.get(id) !== newName) continue;
    const library = view.libraryOf(path) ?? path;
    const declared = { library, source: file.source, declaration };
    renames.push(new MemberRename(view, declared, oldName, newName));
  }
  const lock = readLock(view, out);
  const followed = followMembers(project, renames, (unit, span) => isAsImported(lock, unit, span));
  return {
    ...followed,
    notes: renames.map(({ title, newName }) => `${title} is now ${newName}.`),
    warnings: [...(followed.warnings ?? []), ...unreadableFileWarnings(project, 'rename')],
  };
}

/** Whether `span` lies in a member that is just as an import has written it. */
function isAsImported({ locks }: Lock, { source, groups }: LibraryFile, span: Span): boolean {
  const declaration = groups.find(({ main }) => contains(main, span))?.main;
  const mark = declaration && findPragma(declaration, 'import');
  if (!mark) return false;
  const member = [...declaration.members, ...declaration.values].find((each) =>
    contains(each, span),
  );
  // Outside its members, an imported declaration has only its annotations and its head.
  if (!member) return true;
  const { items = [] } = locks[mark.detail ?? '']?.declarations[valueOf(mark.options) ?? ''] ?? {};
  const { start, end } = partsIn(source.text, member, member.end).get('code') ?? member;
  return hashesIn(items).get(idOf(member))?.['code'] === fingerprint(source.text.slice(start, end));
}
