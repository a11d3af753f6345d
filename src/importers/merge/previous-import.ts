/** What earlier imports have left in the files, and what the user has made of it. */
import { dirname, join, resolve } from 'node:path';
import { findPragma, importMark } from '../../dart/outline/pragmas.js';
import { Problem, problemAt } from '../../diagnostics/diagnostic.js';
import { foldersUpFrom, isWithin } from '../../project/files/paths.js';
import { memoized } from '../../project/memoized.js';
import type { ProjectAccess } from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import { readOutline } from '../../regions/read-outline.js';
import { ImportedDeclaration, valueOf } from './imported-declaration.js';
import { lockName, type LockedImport } from './lock.js';
import { idsIn, namesIn } from './locked-items.js';

export class PreviousImport {
  /** The declarations that this import wrote before, by id. */
  readonly declarations = new Map<string, ImportedDeclaration>();
  /** The names that other imports in the same folder have declared. */
  readonly otherNames = new Set<string>();
  /** The ids of the declarations that leave their file, and are printed anew in another. */
  readonly moving = new Set<string>();
  /** The ids of the declarations that have their new names in the files already, but not in the lock. */
  readonly renamed = new Set<string>();
  private readonly byFile = new Map<string, ImportedDeclaration[]>();

  constructor(
    { view, dartFiles, root }: ProjectAccess,
    out: string,
    private readonly labels: readonly string[],
    readonly lock: LockedImport | undefined,
  ) {
    const listed = Object.keys(lock?.directives ?? {}).map((path) => resolve(out, path));
    const paths = new Set([...dartFiles(out), ...listed.filter((path) => isWithin(root, path))]);
    for (const path of paths) this.read(view, path);
    if (Object.keys(lock?.declarations ?? {}).every((id) => this.declarations.has(id))) return;
    // A missing declaration may have moved elsewhere in lib. The folders of other imports are not
    // searched, because their classes can have the same marks.
    const lib = join(view.packageRoot(join(out, lockName)), 'lib');
    const isOthers = (path: string): boolean =>
      foldersUpFrom(dirname(path)).some(
        (folder) =>
          isWithin(lib, folder) && !isWithin(folder, out) && view.bytes(join(folder, lockName)),
      );
    for (const path of isWithin(root, lib) ? dartFiles(lib) : [])
      if (!paths.has(path) && !isOthers(path)) this.read(view, path, true);
  }

  private read(view: View, path: string, onlyMissing = false): void {
    const source = view.readableSource(path);
    if (!source || !importMark.test(source.text)) return;
    // The view would keep each outline until the import ends.
    const { declarations, error } = readOutline(source);
    if (error) throw new Problem(error);
    for (const declaration of declarations) {
      const mark = findPragma(declaration, 'import');
      const id = valueOf(mark?.options);
      if (!mark || typeof id !== 'string') continue;
      const isOwn = this.labels.includes(mark.detail ?? '');
      const twin = isOwn ? this.declarations.get(id) : undefined;
      if (onlyMissing && (!isOwn || twin || !this.lock?.declarations[id])) continue;
      if (twin) {
        const message = `${twin.name} has this mark too`;
        throw problemAt('name-clash', source, mark.span, message, 'Take it away from the copy.');
      }
      if (isOwn) this.add(new ImportedDeclaration(view, source, id, declaration));
      else this.otherNames.add(declaration.name);
    }
  }

  private add(imported: ImportedDeclaration): void {
    this.declarations.set(imported.id, imported);
    memoized(this.byFile, imported.source.path, () => []).push(imported);
  }

  /** The declaration with this id, unless it leaves its file. */
  staying(id: string): ImportedDeclaration | undefined {
    return this.moving.has(id) ? undefined : this.declarations.get(id);
  }

  /** Those of `declarations` that the file holds. */
  declarationsIn(path: string): readonly ImportedDeclaration[] {
    return this.byFile.get(path) ?? [];
  }

  /** The present name of a member, or with an empty `member` that of the declaration. */
  nameOf(id: string, member: string): string | undefined {
    return this.declarations.get(id)?.names.get(member);
  }

  /** The names of the user's own members: those that the last import did not write, and this one does not want. */
  usersNames(id: string, wanted: readonly string[]): string[] {
    const { names } = this.declarations.get(id) ?? {};
    if (!names) return [];
    const ours = new Set([...wanted, ...idsIn(this.lock?.declarations[id]?.items ?? [])]);
    return [...names].filter(([member]) => !ours.has(member)).map(([, name]) => name);
  }

  /** Maps each name that the user has changed since the last import back to the one that it wrote. */
  renames(): Map<string, string> {
    const renames = new Map<string, string>();
    for (const [id, { items }] of Object.entries(this.lock?.declarations ?? {}))
      for (const { id: member, name: old } of namesIn(items)) {
        const now = this.nameOf(id, member) ?? old;
        if (now !== old) renames.set(now, old);
      }
    return renames;
  }
}
