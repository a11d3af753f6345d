/** `embed`: one top-level constant for each file of a folder. */
import { basename } from 'node:path';
import { layOut, type Page } from '../../code/layout.js';
import {
  afterTrailingComment,
  insertion,
  nextLine,
  removal,
  withLines,
  type Edit,
} from '../../dart/edit/edits.js';
import { ImportCollector } from '../../dart/edit/import-collector.js';
import { canonical } from '../../dart/lexical/canonical.js';
import { readHeader } from '../../dart/lexical/directives.js';
import { commentsIn } from '../../dart/lexical/scanner.js';
import { warningAt, type Span } from '../../diagnostics/diagnostic.js';
import { fileCommentEdits, fileCommentsText } from '../../lints/comments.js';
import { areDemanding, type Lints } from '../../lints/rules.js';
import { relativePath } from '../../project/files/paths.js';
import { regionEnd, regionStart } from '../../regions/find.js';
import { checkedSyntax } from '../../regions/generated-syntax.js';
import type { FolderContext, FolderGenerator } from '../generator.js';
import { declare, isText, isUpToDate } from './declarations.js';
import { nameFiles } from './naming.js';
import { captionFor, namesInDartgenerateOutput, readOutput, type OldOutput } from './old-output.js';

/** What systems and editors leave in a folder. */
const litter = /^(?:\.DS_Store|Thumbs\.db|desktop\.ini|\..*\.sw[a-p]|\.#.*|.*~)$/;

interface EmbeddedFile {
  /** Relative to the folder, with `/`. */
  readonly path: string;
  readonly name: string;
  readonly bytes: Buffer;
}

export const embedGenerator: FolderGenerator = {
  generate: (context) => {
    const { view, folder, inputs, output, page } = context;
    const { text } = output;
    const contents = new Map(
      inputs
        .filter((path) => !litter.test(basename(path)))
        .map((path) => [relativePath(folder, path), view.bytes(path) ?? Buffer.alloc(0)]),
    );
    if (text === '' && contents.size === 0) return [];
    const paths = [...contents.keys()];
    const takenOver = namesInDartgenerateOutput(context, contents);
    const old = text.trim() === '' || takenOver ? undefined : readOutput(output, paths);
    const names = nameFiles(paths, old?.ownNames ?? new Set(), old?.names ?? takenOver);
    if (old) warnOfPassedNames(context, old, names);
    const files = [...contents].map(([path, bytes]) => ({
      path,
      name: names.get(path) ?? '',
      bytes,
    }));
    const imports = new ImportCollector();
    if (files.some(({ bytes }) => !isText(bytes))) imports.add('dart:convert');
    // A file that also holds code of the user's keeps its lints.
    const ignoresLints = (old?.ownNames.size ?? 0) === 0 && breaksLints(files, page.lints);
    const comments = { ignoresLints, countsForCoverage: true };
    if (old) {
      const header = readHeader(text);
      const added = imports.edits(
        text,
        header,
        ({ kind, uri }) =>
          !header.directives.some((each) => each.kind === kind && each.uri === uri && each.plain),
      );
      return [...fileCommentEdits(text, comments), ...added, ...updates(text, old, files, page)];
    }

    const content = files
      .map(({ path, name, bytes }) => `${captionFor(path)}\n${printed(name, bytes, page)}\n`)
      .join('\n');
    const top = fileCommentsText(comments) + (imports.header && `${imports.header}\n`);
    return [{ start: 0, end: text.length, text: `${top}${regionStart}\n${content}${regionEnd}\n` }];
  },
};

/** The names are those that dartgenerate gives, which may have underscores. */
function breaksLints(files: readonly EmbeddedFile[], lints: Lints): boolean {
  return (
    areDemanding(lints) ||
    (lints.has('constant_identifier_names') && files.some(({ name }) => name.includes('_')))
  );
}

/** Warns where a name has passed to another file. Code that uses it still compiles, but gets other contents. */
function warnOfPassedNames(
  { output, warn }: FolderContext,
  old: OldOutput,
  names: ReadonlyMap<string, string>,
): void {
  const owners = new Map([...names].map(([path, name]) => [name, path]));
  for (const { path, caption } of old.embedded.values()) {
    const name = old.names.get(path);
    const owner = name === undefined ? undefined : owners.get(name);
    if (name === undefined || owner === undefined || owner === path) continue;
    const message = `${name} held ${path}, and now holds ${owner}`;
    warn(
      warningAt(
        'changed-export',
        output,
        caption,
        message,
        `Check that the code that uses ${name} wants that file.`,
      ),
    );
  }
}

/** The edits to an existing output. Each declaration is changed in place, so that text around it stays. */
function updates(
  text: string,
  { region, embedded }: OldOutput,
  files: readonly EmbeddedFile[],
  page: Page,
): Edit[] {
  const commentsInside = ({ start, end }: Span): string => {
    const code = text.slice(start, end);
    return commentsIn(code)
      .map((comment) => `${code.slice(comment.start, comment.end)}\n`)
      .join('');
  };
  const edits: Edit[] = [];
  const stale = new Map(embedded);
  let previous: number | undefined;
  for (const { path, name, bytes } of files) {
    const caption = captionFor(path);
    const code = (): string => printed(name, bytes, page);
    const old = embedded.get(caption);
    stale.delete(caption);
    if (!old) {
      const block = `${caption}\n${code()}`;
      edits.push(
        previous === undefined
          ? insertion(region.content.start, `\n${block}\n`)
          : insertion(previous, `\n\n${block}`),
      );
      continue;
    }
    const { declaration } = old;
    if (!declaration) edits.push(insertion(old.caption.end, `\n${code()}`));
    else if (!isUpToDate(canonical(declaration.code ?? ''), name, bytes)) {
      edits.push({
        start: declaration.start,
        end: declaration.end,
        text: commentsInside(declaration) + code(),
      });
    }
    previous = afterTrailingComment(text, (declaration ?? old.caption).end);
  }
  for (const { caption, declaration } of stale.values()) {
    edits.push(removal(withLines(text, caption)));
    if (!declaration) continue;
    const { start, end } = withLines(text, declaration);
    const blankLineEnd = end > declaration.end ? nextLine(text, end) : undefined;
    edits.push({ start, end: blankLineEnd ?? end, text: commentsInside(declaration) });
  }
  return edits;
}

function printed(name: string, bytes: Buffer, page: Page): string {
  return checkedSyntax(layOut(declare(name, bytes), 0, page), 'library');
}
