/** Makes a project follow the new names of members where that is sure, and warns of every other use. */
import type { Edit } from '../../dart/edit/edits.js';
import {
  contains,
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
import { MemberUses, type MemberRename } from './member-uses.js';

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
  for (const path of librariesThatReach(project, renames)) {
    const mentioned = renames.filter(({ oldName }) =>
      view.libraryFiles(path).some((file) => view.readableSource(file)?.text.includes(oldName)),
    );
    if (mentioned.length === 0 || isUneditedWholeFile(view, path)) continue;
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
      const names = mentioned.map(({ owner, oldName }) => `${owner}.${oldName}`).join(', ');
      warnings.push({
        code: 'cannot-edit',
        severity: 'warning',
        path,
        message: `this file does not follow the rename of ${names}, because ${error.diagnostics[0]?.message ?? ''}`,
        hint: 'Rename its uses here yourself.',
      });
    }
  }
  return { files, warnings };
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
  const reached = new Set(renames.map(({ library }) => library));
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
  const { owner, oldName, newName } = rename;
  const { source, outline, references, groups } = unit;
  const uses = new MemberUses(view, rename, library, unit);
  const generated = outline.regions.flatMap(({ entries }) =>
    entries.filter((each) => each.generated !== undefined),
  );
  const isUsers = (span: Span): boolean =>
    !generated.some((each) => contains(each, span)) && !isCurrent(unit, span);

  const edits: Edit[] = [];
  const doubtful = new Map<number, Span>();
  for (const reference of references.filter((each) => each.name === oldName && isUsers(each))) {
    const verdict = uses.verdictOn(reference);
    if (verdict === 'yes')
      edits.push({ start: reference.start, end: reference.end, text: newName });
    else if (verdict === 'maybe') doubtful.set(reference.start, reference);
  }
  // A subtype's member of the old name overrides nothing now.
  for (const { main } of groups) {
    const member = main.members.find(({ name }) => name === oldName);
    if (member && isUsers(member) && uses.buildsOnOwner(main))
      doubtful.set(member.nameSpan.start, member.nameSpan);
  }

  const [first, ...others] = [...doubtful.values()].sort((a, b) => a.start - b.start);
  if (!first) return { edits, warnings: [] };
  const lineOf = ({ start }: Span): number => source.text.slice(0, start).split('\n').length;
  const lines = [...new Set(others.map(lineOf))].filter((line) => line !== lineOf(first));
  const more =
    lines.length > 0 ? ` Check line${lines.length > 1 ? 's' : ''} ${lines.join(', ')} too.` : '';
  const message = `this may be ${owner}.${oldName}, which is now ${newName}, and was not renamed`;
  const hint = `dartgen infers no types, so rename it yourself if it is.${more}`;
  return { edits, warnings: [warningAt('cannot-edit', source, first, message, hint)] };
}
