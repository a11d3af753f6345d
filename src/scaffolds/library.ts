/** A new Dart file that a scaffold writes once, and that is the user's from then on. */
import { basename } from 'node:path';
import type { Code } from '../code/code.js';
import { listLiteral, pragmaAnnotation } from '../code/expressions.js';
import { classWithGroups, libraryText, type LineGroup } from '../code/library.js';
import { stringLiteral } from '../code/literals.js';
import { ImportCollector, type ImportClauses } from '../dart/edit/import-collector.js';
import type { Lints } from '../lints/rules.js';
import { withStringStyle } from '../lints/string-style.js';
import type { Proposal, ProposedFile, ProjectAccess } from '../project/proposal.js';
import type { View } from '../project/view.js';
import { withDocComments } from './doc-comments.js';

export class Library {
  /** A part shares the collector of its library. */
  readonly imports: ImportCollector;
  private readonly declarations: (readonly Code[])[] = [];

  /** With an `owner`, the file is a part of that library. */
  constructor(
    private readonly view: View,
    readonly path: string,
    private readonly owner?: Library,
  ) {
    this.imports = owner?.imports ?? new ImportCollector();
    if (owner) this.imports.addPart(basename(path));
  }

  get lints(): Lints {
    return this.view.lints(this.path);
  }

  /** Imports a path or a `package:` URI. */
  uses(target: string, clauses?: ImportClauses): void {
    const { path } = this.owner ?? this;
    if (target === path) return;
    const uri = target.startsWith('package:')
      ? target
      : this.view.importUriFor(path, target, false);
    this.imports.add(uri, clauses);
  }

  /** Imports the file of a planned class, and returns the class's name. */
  name({ name, path }: PlannedClass): string {
    this.uses(path);
    return name;
  }

  /** Adds a declaration, after the comments and annotations that stand above it. */
  add(...lines: Code[]): void {
    this.declarations.push(lines);
  }

  addClass(
    above: readonly Code[],
    head: string,
    clause: string | undefined,
    members: readonly LineGroup[],
  ): void {
    this.add(...above, classWithGroups(head, clause, members));
  }

  get file(): ProposedFile {
    const { path, owner } = this;
    const header = owner
      ? `part of ${stringLiteral(basename(owner.path))};\n`
      : this.imports.header;
    const page = this.view.page(path);
    const code = withStringStyle(libraryText(header, this.declarations, page), page.lints);
    const text = page.lints.has('public_member_api_docs') ? withDocComments(code) : code;
    return { path, text, bom: false, generator: /^@pragma\(/m.test(text) ? 'model' : undefined };
  }
}

/** A class that a scaffold writes, with the path of its file. */
export interface PlannedClass {
  readonly name: string;
  readonly path: string;
}

/** Proposes those of `libraries` whose files do not exist yet, or with `overwrite` all of them. */
export function withoutExisting(
  { isTaken }: ProjectAccess,
  libraries: readonly Library[],
  overwrite = false,
): Proposal {
  const files = libraries.filter(({ path }) => overwrite || !isTaken(path)).map(({ file }) => file);
  const kept = libraries.length - files.length;
  const note = `${kept === 1 ? 'One file exists and is' : `${kept} files exist and are`} kept. --overwrite writes them anew.`;
  return { files, notes: kept > 0 ? [note] : [] };
}

/** The marker of a data class without JSON. */
export function markerWithoutJson(...without: string[]): Code {
  const members = ['fromJson', 'toJson', ...without].map(stringLiteral);
  return pragmaAnnotation('data', { without: listLiteral(members) });
}
