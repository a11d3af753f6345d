/** Makes the rest of the package follow when an import gives new names to classes that it wrote before. */
import { findPragma } from '../dart/outline/pragmas.js';
import { contains } from '../diagnostics/diagnostic.js';
import type { ProjectAccess, Proposal } from '../project/proposal.js';
import type { View } from '../project/view.js';
import type { ClashPolicy } from '../refactors/rename/clashes.js';
import { Renames, type Rename } from '../refactors/rename/renames.js';
import { renameInProject, unreadableFileWarnings } from '../refactors/rename/users.js';
import { regionAfter } from '../regions/find.js';
import { isUneditedWholeFile } from '../support/whole-files.js';
import type { ImportedDeclaration } from './merge/imported-declaration.js';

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
