/** Writes the new files of a split, and what is left of the old one. */
import { join } from 'node:path';
import { withLines, type Edit } from '../../dart/edit/edits.js';
import { commentsIn } from '../../dart/lexical/scanner.js';
import { contains, type Span } from '../../diagnostics/diagnostic.js';
import { lineEndOf } from '../../project/files/encoding.js';
import { pathOfUri } from '../../project/files/paths.js';
import { withEdits } from '../../project/files/splice.js';
import { edited, type ProposedFile, type ProjectAccess } from '../../project/proposal.js';
import { fileComments, isSetting } from '../libraries/file-comments.js';
import type { HeaderChanges } from '../libraries/header-changes.js';
import { docImportsFor } from './doc-imports.js';
import { FileImports } from './file-imports.js';
import type { Move } from './moves.js';
import type { Split } from './split.js';

export function splitFiles(project: ProjectAccess, split: Split): ProposedFile[] {
  const { path, units } = split.library;
  const imports = new FileImports(split, prefersPackageUris(project, path));
  const writer = new FileWriter(split);
  return [
    writer.oldFile(imports.ofOldFile()),
    ...split.moves.map((move) => writer.newFile(move, imports)),
    ...units.slice(1).map((part) => edited(part.source, split.renames.editsIn(path, part))),
  ];
}

/** Whether new imports use `package:` URIs: as the library's own do, or else as most in `lib` do. */
function prefersPackageUris({ view, dartFiles }: ProjectAccess, path: string): boolean {
  const balance = (file: string): number =>
    view.usesPackageUris(file)
      ? 1
      : view.imports(file).some(({ uri }) => pathOfUri(uri) !== undefined)
        ? -1
        : 0;
  const others = (): number =>
    dartFiles(join(view.packageRoot(path), 'lib'))
      .filter((file) => view.isReadable(file))
      .reduce((sum, file) => sum + balance(file), 0);
  return (balance(path) || others()) > 0;
}

class FileWriter {
  private readonly renames: readonly Edit[];
  private readonly text: string;
  private readonly settings: readonly Span[];
  private readonly lineEnd: string;

  constructor(private readonly split: Split) {
    const { path, own } = split.library;
    this.renames = split.renames.editsIn(path, own);
    this.text = own.source.text;
    this.settings = commentsIn(this.text).filter((comment) => isSetting(this.text, comment));
    this.lineEnd = lineEndOf(this.text);
  }

  oldFile(header: HeaderChanges): ProposedFile {
    const { split, text } = this;
    const { own } = split.library;
    const moved = new Set(split.moves.flatMap(({ groups }) => groups));
    const removals = own.groups
      .filter((group) => moved.has(group))
      .map((group) => this.removal(group));
    const renames = this.renames.filter(
      (edit) => !removals.some((removal) => contains(removal, edit)),
    );
    const rest = header.apply(withEdits(text, [...removals, ...renames]));
    const isEndGone = removals.at(-1)?.end === text.length;
    return {
      ...own.source,
      text: isEndGone && rest.trim() !== '' ? rest.trimEnd() + this.lineEnd : rest,
    };
  }

  /** Removes a group with the white space after it. An `ignore_for_file` comment in it stays behind. */
  private removal(group: Span): Edit {
    const { text } = this;
    const { start } = withLines(text, group);
    const blank = /(?:[ \t]*(?:\r\n?|\n))+|[ \t]*/y;
    blank.lastIndex = group.end;
    const [space = ''] = blank.exec(text) ?? [];
    const settings = this.settings.filter((comment) => contains(group, comment));
    const left = settings.map((comment) => `${text.slice(comment.start, comment.end)}\n`).join('');
    const sharesLine = /\S/.test(
      /[^\r\n]*$/.exec(text.slice(Math.max(0, start - 200), start))?.[0] ?? '',
    );
    return {
      start,
      end: group.end + (sharesLine ? 0 : space.length),
      text: left === '' ? '' : `${left}\n`,
    };
  }

  newFile(move: Move, imports: FileImports): ProposedFile {
    const { text, lineEnd } = this;
    const code = move.groups.map(({ start, end }) =>
      withEdits(
        text.slice(start, end),
        this.renames
          .filter((edit) => contains({ start, end }, edit))
          .map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
      ),
    );
    const header = [
      docImportsFor(this.split, move, (uri) => imports.uriFrom(move.path, uri)),
      imports.ofNewFile(move).apply('').trimEnd(),
    ];
    const top = fileComments(text, this.settings, move.groups).map((paragraph) =>
      paragraph.replace(/\r?\n/g, lineEnd),
    );
    const paragraphs = [...top, ...header.filter((each) => each !== ''), ...code];
    return { path: move.path, bom: false, text: paragraphs.join(lineEnd + lineEnd) + lineEnd };
  }
}
