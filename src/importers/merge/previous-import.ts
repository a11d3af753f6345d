/** What earlier imports have left in the files, and what the user has made of it. */
import { dirname, join, resolve } from 'node:path';
import { optionIn } from '../../dart/outline/options.js';
import type { Declaration, Expression, Named } from '../../dart/outline/outline.js';
import { findPragma, importMark, type Annotated } from '../../dart/outline/pragmas.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { handWritten } from '../../interop/dartgenerate/members.js';
import { foldersUpFrom, isWithin } from '../../project/files/paths.js';
import { memoized } from '../../project/memoized.js';
import type { DartFile } from '../../project/project.js';
import { requireValidFile, type ProjectAccess } from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import { jsonId, restId } from '../print/printed.js';
import { lockName, type LockedImport } from './lock.js';

export interface ImportedDeclaration extends DartFile {
  readonly id: string;
  readonly declaration: Declaration;
}

function valueOf(expression: Expression | undefined): string | number | undefined {
  if (expression?.kind === 'string') return expression.value;
  return expression?.kind === 'literal' ? Number(expression.text) : undefined;
}

/** The id that a field's key, an enum value's JSON or a method's operation gives it. */
function jsonIdOf(item: Annotated): string | undefined {
  const operation = valueOf(findPragma(item, 'operation')?.options);
  if (operation !== undefined) return jsonId(operation);
  const pragma = findPragma(item, 'json');
  if (optionIn(pragma?.options, 'rest')) return restId;
  const foreign = item.annotations?.find(({ name }) => /\bJson(?:Key|Value)$/.test(name));
  const argument = foreign?.arguments.find(({ name = 'name' }) => name === 'name')?.value;
  const value = pragma?.detail ?? valueOf(optionIn(pragma?.options, 'value') ?? argument);
  return value === undefined ? undefined : jsonId(value);
}

export function idOf(item: Named): string {
  return jsonIdOf(item) ?? item.name;
}

export class PreviousImport {
  /** The declarations that this import wrote before, by id. */
  readonly declarations = new Map<string, ImportedDeclaration>();
  /** The names that other imports in the same folder have declared. */
  readonly otherNames = new Set<string>();
  private readonly byFile = new Map<string, ImportedDeclaration[]>();
  private readonly members = new Map<string, Map<string, string>>();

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
    // What is missing may have moved. Another import's folder may have the same marks as its own.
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
    if (!view.isReadable(path) || !importMark.test(view.source(path)?.text ?? '')) return;
    const file = requireValidFile(view, path);
    for (const declaration of file.outline.declarations) {
      const mark = findPragma(declaration, 'import');
      const id = valueOf(mark?.options);
      if (!mark || typeof id !== 'string') continue;
      const isOwn = this.labels.includes(mark.detail ?? '');
      const twin = isOwn ? this.declarations.get(id) : undefined;
      if (onlyMissing && (!isOwn || twin || !this.lock?.declarations[id])) continue;
      if (twin) {
        const message = `${twin.declaration.name} has this mark too`;
        throw problemAt(
          'name-clash',
          file.source,
          mark.span,
          message,
          'Take it away from the copy.',
        );
      }
      if (isOwn) this.add({ ...file, id, declaration });
      else this.otherNames.add(declaration.name);
    }
  }

  private add(imported: ImportedDeclaration): void {
    this.declarations.set(imported.id, imported);
    memoized(this.byFile, imported.source.path, () => []).push(imported);
  }

  /** Those of `declarations` that the file holds. */
  declarationsIn(path: string): readonly ImportedDeclaration[] {
    return this.byFile.get(path) ?? [];
  }

  /** The present names of a declaration's members, by id. A freezed class has its fields as parameters. */
  private namesIn(id: string): ReadonlyMap<string, string> {
    let names = this.members.get(id);
    const { declaration } = this.declarations.get(id) ?? {};
    if (names || !declaration) return names ?? new Map();
    const members = handWritten(declaration);
    const parameters = members.flatMap((member) => member.parameters);
    names = new Map([
      ['', declaration.name],
      ...[...members, ...declaration.values].map((item) => [idOf(item), item.name] as const),
      ...parameters.flatMap((each) => {
        const key = jsonIdOf(each);
        return key === undefined ? [] : [[key, each.name] as const];
      }),
    ]);
    this.members.set(id, names);
    return names;
  }

  /** The present name of a member, or with an empty `member` that of the declaration. */
  nameOf(id: string, member: string): string | undefined {
    return this.namesIn(id).get(member);
  }

  /** The names of the members that no import wrote, or wants now. */
  usersNames(id: string, wanted: readonly string[]): string[] {
    const written = this.lock?.declarations[id];
    const ours = new Set([...wanted, ...Object.keys({ ...written?.parts, ...written?.names })]);
    return [...this.namesIn(id)].flatMap(([member, name]) => (ours.has(member) ? [] : name));
  }

  /** Maps each name that the user has changed since the last import back to the one that it wrote. */
  renames(): Map<string, string> {
    const pairs = Object.entries(this.lock?.declarations ?? {}).flatMap(([id, { names }]) =>
      Object.entries(names).map(([member, old]) => [this.nameOf(id, member) ?? old, old] as const),
    );
    return new Map(pairs.filter(([now, old]) => now !== old));
  }
}
