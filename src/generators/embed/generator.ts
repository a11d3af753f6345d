/** `embed`: one top-level constant for each file of a folder. */
import { isUtf8 } from 'node:buffer';
import { basename } from 'node:path';
import type { Code } from '../../code/code.js';
import { call } from '../../code/expressions.js';
import { layOut } from '../../code/layout.js';
import { inComment, stringLiteral } from '../../code/literals.js';
import { assign } from '../../code/members.js';
import { adjacentStrings } from '../../code/pieces.js';
import { canonical } from '../../dart/canonical.js';
import { addDirectives } from '../../dart/directive-edits.js';
import { readHeader } from '../../dart/directives.js';
import type { Edit } from '../../dart/edits.js';
import type { Outline } from '../../dart/outline.js';
import { readOutline } from '../../dart/read-outline.js';
import { contains, regionEnd, regionStart, type Region } from '../../dart/regions.js';
import { tokensOf } from '../../dart/scanner.js';
import { Problem, problemAt } from '../../diagnostics/diagnostic.js';
import { relativePath } from '../../project/paths.js';
import type { FolderContext, FolderGenerator } from '../generator.js';
import { nameFiles, plainName } from './naming.js';

/** What systems and editors leave in a folder. */
const litter = /^(?:\.DS_Store|Thumbs\.db|desktop\.ini|\..*\.sw[a-p]|\.#.*|.*~)$/;

/** This comment is what marks a declaration in the region as generated. */
const caption = /^\/\/\/ The contents of `.*`\.$/;

const convertImport = "import 'dart:convert';";

export const embedGenerator: FolderGenerator = {
  generate: (context) => {
    const { view, folder, output } = context;
    const { text } = output;
    const inputs = context.inputs.filter((path) => !litter.test(basename(path)));
    if (text === '' && inputs.length === 0) return [];
    const isNew = text.trim() === '' || isDartgenerateOutput(text, inputs);
    const old = isNew ? undefined : readOutput(context);
    const names = nameFiles(
      inputs.map((path) => relativePath(folder, path)),
      old?.ownNames ?? new Set(),
    );
    const files = inputs.map((path) => ({
      path: relativePath(folder, path),
      bytes: view.bytes(path) ?? Buffer.alloc(0),
    }));
    const wanted = files.map(({ path, bytes }) => {
      const declaration = declare(names.get(path) ?? '', bytes);
      return `/// The contents of ${inComment(path)}.\n${layOut(declaration, 0, context.page)}`;
    });
    const needsConvert = files.some(({ bytes }) => !isText(bytes));
    const content = `\n${[...wanted, ...(old?.strangers ?? [])].join('\n\n')}\n`.replace(
      /^\n\n$/,
      '\n',
    );
    if (!old) {
      const imports = needsConvert ? `${convertImport}\n\n` : '';
      return [
        { start: 0, end: text.length, text: `${imports}${regionStart}${content}${regionEnd}\n` },
      ];
    }
    const essence = (entries: readonly string[]): string =>
      entries.map((entry) => (/^.*/.exec(entry)?.[0] ?? '') + canonical(entry)).join('\n');
    const isCurrent = essence(old.generated) === essence(wanted);
    return [
      ...(needsConvert ? importConvert(text) : []),
      ...(isCurrent ? [] : [{ ...old.region.content, text: content }]),
    ];
  },
};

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
  return has
    ? []
    : addDirectives(text, header, 'import', [{ uri: 'dart:convert', text: convertImport }]);
}

/** Nothing but `final name = '...';`, each for a file that is in the folder. */
function isDartgenerateOutput(text: string, inputs: readonly string[]): boolean {
  if (!text.trimStart().startsWith('final ')) return false;
  const names = new Set(inputs.map((path) => plainName(basename(path))));
  const tokens = tokensOf(text);
  const pattern = ['final', undefined, '=', undefined, ';'];
  return (
    tokens.length % pattern.length === 0 &&
    tokens.every((token, index) => {
      const place = index % pattern.length;
      return place === 1
        ? names.has(token.text)
        : place === 3
          ? token.kind === 'string'
          : token.text === pattern[place];
    })
  );
}

interface OldOutput {
  readonly region: Region;
  /** Each with its caption. */
  readonly generated: readonly string[];
  /** Declarations and comments that were typed in the region. */
  readonly strangers: readonly string[];
  readonly ownNames: ReadonlySet<string>;
}

function readOutput({ output }: FolderContext): OldOutput {
  const { text } = output;
  // Long literals are slow to parse, and one that is whole needs no check.
  const isLiteral = /^(?:const|final) \w+=(?:base64Decode\()?'.*'\)?;$/s;
  const outline: Outline = readOutline(output, (members) =>
    members.map((code) => (code.length > 1000 && isLiteral.test(code) ? 'literal' : undefined)),
  );
  if (outline.error) throw new Problem(outline.error);
  const region = outline.regions.find(
    (candidate) => !outline.declarations.some((other) => other.region === candidate),
  );
  if (!region) {
    const hint = `Give the generator another 'output_file'. Or add the lines '${regionStart}' and '${regionEnd}' here, and the files are embedded between them.`;
    throw problemAt(
      output,
      { start: 0, end: 1 },
      'embed will not overwrite a file that it did not write',
      hint,
    );
  }
  const generated: string[] = [];
  const strangers: string[] = [];
  const replaced = new Set<number>();
  let pending: string | undefined;
  for (const entry of region.entries) {
    const source = text.slice(entry.start, entry.end);
    if (entry.code === undefined && caption.test(source)) {
      pending = source;
    } else if (entry.code !== undefined && pending !== undefined) {
      generated.push(`${pending}\n${source}`);
      replaced.add(entry.start);
      pending = undefined;
    } else {
      strangers.push(source);
    }
  }
  const own = outline.declarations.filter(
    (declaration) => !(contains(region, declaration) && replaced.has(declaration.start)),
  );
  return { region, generated, strangers, ownNames: new Set(own.map(({ name }) => name)) };
}
