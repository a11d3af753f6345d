/** Makes a project follow the new names of members where that is sure, and warns of every other use. */
import type { Edit } from '../../dart/edit/edits.js';
import {
  contains,
  lineAt,
  Problem,
  warningAt,
  type Diagnostic,
  type Span,
} from '../../diagnostics/diagnostic.js';
import { memoized } from '../../project/memoized.js';
import {
  edited,
  type ProjectAccess,
  type Proposal,
  type ProposedFile,
} from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import { isUneditedWholeFile } from '../../support/whole-files.js';
import { isBuilderOutput } from '../generated.js';
import { readLibrary, type LibraryFile } from '../libraries/declaration-groups.js';
import { clashesIn } from './member-clashes.js';
import type { MemberRename } from './member-rename.js';
import { MemberUses } from './member-uses.js';

/** Whether the command that has renamed the members has written this code, with the new names. */
type IsCurrent = (unit: LibraryFile, span: Span) => boolean;

export function followMembers(
  project: ProjectAccess,
  renames: readonly MemberRename[],
  isCurrent: IsCurrent,
): Proposal {
  const { view } = project;
  const files: ProposedFile[] = [];
  const warnings: Diagnostic[] = [];
  const dependents: string[] = [];
  const above = renames.flatMap(({ supertypes }) => supertypes.map(({ library }) => library));
  const reaching = librariesThatReach(project, renames);
  for (const path of new Set([...reaching, ...above])) {
    const texts = view.libraryFiles(path).map((file) => view.readableSource(file)?.text ?? '');
    const mentioned = renames.filter(({ oldName, newName }) =>
      texts.some((text) => text.includes(oldName) || text.includes(newName)),
    );
    if (mentioned.length === 0 || isUneditedWholeFile(view, path)) continue;
    // The generated code of a subclass or of a DTO may have the old name too.
    if (reaching.has(path)) dependents.push(...view.libraryFiles(path));
    try {
      for (const unit of readLibrary(view, path).units) {
        if (isBuilderOutput(unit.source.path)) continue;
        const found = mentioned.map((each) => followIn(view, each, path, unit, isCurrent));
        const edits = found.flatMap((each) => each.edits);
        if (edits.length > 0) files.push(edited(unit.source, edits));
        warnings.push(...found.flatMap((each) => each.warnings));
      }
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const names = mentioned.map(({ title }) => title).join(', ');
      warnings.push({
        code: 'cannot-edit',
        severity: 'warning',
        path,
        message: `this file does not follow the rename of ${names}, because ${error.diagnostics[0]?.message ?? ''}`,
        hint: 'Rename its uses here yourself.',
      });
    }
  }
  return { files, warnings, dependents };
}

/** The libraries whose imports lead to an owner, however indirectly. No other can get hold of its values. */
function librariesThatReach(
  { view, root, dartFiles }: ProjectAccess,
  renames: readonly MemberRename[],
): Set<string> {
  const links = dartFiles(root).flatMap((from) =>
    ((view.isReadable(from) && view.summary(from)?.links) || [])
      .filter(({ kind }) => kind === 'import' || kind === 'export')
      .flatMap(({ uri, alternatives = [] }) => [uri, ...alternatives])
      .map((uri) => ({ from, to: view.resolveUri(from, uri) })),
  );
  const users = new Map<string | undefined, string[]>();
  for (const { from, to } of links) memoized(users, to, () => []).push(from);
  const reached = new Set(renames.map(({ owner }) => owner.library));
  for (const library of reached) for (const user of users.get(library) ?? []) reached.add(user);
  return reached;
}

function followIn(
  view: View,
  rename: MemberRename,
  library: string,
  unit: LibraryFile,
  isCurrent: IsCurrent,
): { edits: Edit[]; warnings: Diagnostic[] } {
  const { title, oldName, newName } = rename;
  const { source, outline, references, groups } = unit;
  const uses = new MemberUses(view, rename, library, unit);
  const generated = outline.regions.flatMap(({ entries }) =>
    entries.filter((each) => each.generated !== undefined),
  );
  const isGenerated = (span: Span): boolean => generated.some((each) => contains(each, span));
  const isUsers = (span: Span): boolean => !isGenerated(span) && !isCurrent(unit, span);
  // A `Kind.cat` is stale wherever it stands, also in an annotation that the user gave to imported code.
  const isStaleAnywhere = rename.isStatic && !rename.isOldNameReused;

  const edits: Edit[] = [];
  const doubtful = new Map<number, Span>();
  for (const reference of references.filter(({ name }) => name === oldName)) {
    const { kind, start, end } = reference;
    const isOwn = isUsers(reference);
    if (!isOwn && !(isStaleAnywhere && kind === 'selector' && !isGenerated(reference))) continue;
    const verdict = uses.verdictOn(reference);
    if (verdict === 'yes') edits.push({ start, end, text: newName });
    else if (verdict === 'maybe' && isOwn) doubtful.set(start, reference);
  }
  const clashes = groups.flatMap(({ main }) =>
    clashesIn(rename, { library, source, declaration: main }, isUsers),
  );

  const [first, ...others] = doubtful.values();
  if (!first) return { edits, warnings: clashes };
  const lineOf = ({ start }: Span): number => lineAt(source.text, start);
  const lines = [...new Set(others.map(lineOf))].filter((line) => line !== lineOf(first));
  const more =
    lines.length > 0 ? ` Check line${lines.length > 1 ? 's' : ''} ${lines.join(', ')} too.` : '';
  const message = `this may be ${title}, which is now ${newName}, and was not renamed`;
  const hint = `dartgen infers no types, so rename it yourself if it is.${more}`;
  return { edits, warnings: [...clashes, warningAt('cannot-edit', source, first, message, hint)] };
}
