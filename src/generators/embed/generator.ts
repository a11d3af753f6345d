/** `embed`: one top-level constant for each file of a folder. */
import { isUtf8 } from 'node:buffer';
import { basename } from 'node:path';
import { flat, type Code } from '../../code/code.js';
import { call } from '../../code/expressions.js';
import { layOut, type Page } from '../../code/layout.js';
import { stringLiteral } from '../../code/literals.js';
import { assign } from '../../code/members.js';
import { adjacentStrings } from '../../code/pieces.js';
import { canonical } from '../../dart/canonical.js';
import { addDirectives, newDirective } from '../../dart/directive-edits.js';
import { readHeader } from '../../dart/directives.js';
import {
  afterTrailingComment,
  insertion,
  nextLine,
  removal,
  withLines,
  type Edit,
} from '../../dart/edits.js';
import { regionEnd, regionStart } from '../../dart/regions.js';
import { commentsIn } from '../../dart/scanner.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import { relativePath } from '../../project/paths.js';
import type { FolderGenerator } from '../generator.js';
import { nameFiles } from './naming.js';
import { captionFor, isDartgenerateOutput, readOutput, type OldOutput } from './old-output.js';

/** What systems and editors leave in a folder. */
const litter = /^(?:\.DS_Store|Thumbs\.db|desktop\.ini|\..*\.sw[a-p]|\.#.*|.*~)$/;

const convertImport = newDirective('import', 'dart:convert');

interface Wanted {
  readonly caption: string;
  readonly code: Code;
}

export const embedGenerator: FolderGenerator = {
  generate: ({ view, folder, inputs, output, page }) => {
    const { text } = output;
    const files = inputs
      .filter((path) => !litter.test(basename(path)))
      .map((path) => ({
        path: relativePath(folder, path),
        bytes: view.bytes(path) ?? Buffer.alloc(0),
      }));
    if (text === '' && files.length === 0) return [];
    const paths = files.map(({ path }) => path);
    const old =
      text.trim() === '' || isDartgenerateOutput(text, inputs)
        ? undefined
        : readOutput(output, paths);
    const names = nameFiles(paths, old?.ownNames ?? new Set());
    const wanted = files.map(({ path, bytes }) => ({
      caption: captionFor(path),
      code: declare(names.get(path) ?? '', bytes),
    }));
    const needsConvert = files.some(({ bytes }) => !isText(bytes));
    if (old)
      return [...(needsConvert ? importConvert(text) : []), ...updates(text, old, wanted, page)];

    const content = wanted
      .map(({ caption, code }) => `${caption}\n${layOut(code, 0, page)}\n`)
      .join('\n');
    const imports = needsConvert ? `${convertImport.text}\n\n` : '';
    return [
      { start: 0, end: text.length, text: `${imports}${regionStart}\n${content}${regionEnd}\n` },
    ];
  },
};

/** Each declaration is changed where it stands, so all that was typed around it stays there. */
function updates(
  text: string,
  { region, embedded }: OldOutput,
  wanted: readonly Wanted[],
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
  for (const { caption, code } of wanted) {
    const old = embedded.get(caption);
    stale.delete(caption);
    if (!old) {
      const block = `${caption}\n${layOut(code, 0, page)}`;
      edits.push(
        previous === undefined
          ? insertion(region.content.start, `\n${block}\n`)
          : insertion(previous, `\n\n${block}`),
      );
      continue;
    }
    const { declaration } = old;
    if (!declaration) edits.push(insertion(old.caption.end, `\n${layOut(code, 0, page)}`));
    else if (declaration.code !== canonical(flat(code))) {
      edits.push({
        start: declaration.start,
        end: declaration.end,
        text: commentsInside(declaration) + layOut(code, 0, page),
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

function isText(bytes: Buffer): boolean {
  return isUtf8(bytes) && !bytes.includes(0);
}

/** Text goes line by line, so that a change to the file is a small diff here too. */
function declare(name: string, bytes: Buffer): Code {
  if (isText(bytes)) {
    const lines = bytes.toString('utf8').split(/(?<=\n)/);
    return assign(`const ${name}`, adjacentStrings(lines.map(stringLiteral)));
  }
  const chunks = bytes.toString('base64').match(/.{1,72}/g) ?? [];
  return assign(
    `final ${name}`,
    call('base64Decode', [adjacentStrings(chunks.map(stringLiteral), true)]),
  );
}

function importConvert(text: string): Edit[] {
  const header = readHeader(text);
  const has = header.directives.some(
    ({ kind, uri, plain }) => kind === 'import' && uri === 'dart:convert' && plain,
  );
  return has ? [] : addDirectives(text, header, 'import', [convertImport]);
}
