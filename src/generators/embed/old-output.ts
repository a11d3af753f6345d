/** Reads an embed output that is already there. */
import { basename } from 'node:path';
import { inComment } from '../../code/literals.js';
import { canonical } from '../../dart/lexical/canonical.js';
import { tokensOf } from '../../dart/lexical/scanner.js';
import { stringValue } from '../../dart/lexical/strings.js';
import type { Region, RegionEntry } from '../../dart/outline/outline.js';
import {
  Problem,
  problemAt,
  warningAt,
  type SourceText,
  type Span,
} from '../../diagnostics/diagnostic.js';
import { regionEnd, regionStart } from '../../regions/find.js';
import { readOutline } from '../../regions/read-outline.js';
import type { FolderContext } from '../generator.js';
import { couldBeNameOf, plainName } from './naming.js';

/** This comment, and a name that follows from its path, mark a declaration as generated. */
export function captionFor(path: string): string {
  return `/// The contents of ${inComment(path)}.`;
}

export interface Embedded {
  readonly path: string;
  readonly caption: Span;
  /** The constant below the caption. Absent if the user has deleted it. */
  declaration?: RegionEntry;
}

export interface OldOutput {
  readonly region: Region;
  /** The embedded files, by the text of their captions. */
  readonly embedded: ReadonlyMap<string, Embedded>;
  /** The name that each file has now, by its path. */
  readonly names: ReadonlyMap<string, string>;
  /** The names of the declarations that a person wrote. */
  readonly ownNames: ReadonlySet<string>;
}

/**
 * The name of each file in an output that dartgenerate wrote, or undefined for any other text. Such an
 * output has nothing but `final name = '...';`, each for a file that is in the folder.
 */
export function namesInDartgenerateOutput(
  { output, inputs, warn }: FolderContext,
  contents: ReadonlyMap<string, Buffer>,
): Map<string, string> | undefined {
  if (!output.text.trimStart().startsWith('final ')) return undefined;
  const known = new Set(inputs.map((path) => plainName(basename(path)))).add('ds_store');
  const tokens = tokensOf(output.text);
  const pattern = ['final', 'name', '=', 'string', ';'];
  const isRight = (wanted: string | undefined, kind: string, word: string): boolean =>
    wanted === 'name' ? known.has(word) : wanted === 'string' ? kind === 'string' : word === wanted;
  const isDartgenerates =
    tokens.length % pattern.length === 0 &&
    tokens.every((token, index) =>
      isRight(pattern[index % pattern.length], token.kind, token.text),
    );
  if (!isDartgenerates) return undefined;

  const pathsByName = new Map<string, string[]>();
  for (const path of contents.keys()) {
    const name = plainName(basename(path));
    pathsByName.set(name, [...(pathsByName.get(name) ?? []), path]);
  }
  const names = new Map<string, string>();
  for (const [index, name] of tokens.entries()) {
    const paths =
      pattern[index % pattern.length] === 'name' ? pathsByName.get(name.text) : undefined;
    if (!paths || paths.length < 2) continue;
    // There are no captions, so only its text tells which of these files had the name.
    const text = stringValue([tokens[index + 2]?.text ?? ''])?.trim();
    const owner = paths.find((path) => contents.get(path)?.toString().trim() === text);
    const message = `dartgen cannot tell whether ${name.text} held ${paths.join(' or ')}`;
    if (owner !== undefined) names.set(owner, name.text);
    else
      warn(
        warningAt(
          'changed-export',
          output,
          name,
          message,
          `Check which file ${name.text} holds now.`,
        ),
      );
  }
  return names;
}

const wholeLiteral = /^(?:const|final) \w+=(?:base64Decode\()?'.*'\)?;$/s;

/** Reads an existing output. `paths` are those of the files that are to be embedded now. */
export function readOutput(output: SourceText, paths: readonly string[]): OldOutput {
  // Long literals are slow to parse, and one that is whole needs no check.
  const outline = readOutline(output, {
    isSkipped: (code) => code.length > 1000 && wholeLiteral.test(code),
  });
  if (outline.error) throw new Problem(outline.error);
  const region = outline.regions.find(
    (candidate) => !outline.declarations.some((other) => other.region === candidate),
  );
  if (!region) {
    const hint = `Delete it, or give the generator another 'output_file'. Or add the lines '${regionStart}' and '${regionEnd}' here, and the files are embedded between them.`;
    throw problemAt(
      'file-in-the-way',
      output,
      { start: 0, end: 1 },
      'embed will not overwrite a file that it did not write',
      hint,
    );
  }
  const known = new Map(paths.map((path) => [captionFor(path), path]));
  const embedded = new Map<string, Embedded>();
  const generatedStarts = new Set<number>();
  const names = new Map<string, string>();
  let waiting: Embedded | undefined;
  for (const entry of region.entries) {
    const comment = entry.code === undefined ? output.text.slice(entry.start, entry.end) : '';
    const path = known.get(comment) ?? /^\/\/\/ The contents of `(.*)`\.$/.exec(comment)?.[1];
    const name = /^(?:const|final) (\w+)=/.exec(canonical(entry.code ?? ''))?.[1];
    if (path !== undefined && !embedded.has(comment)) {
      waiting = { path, caption: entry };
      embedded.set(comment, waiting);
    } else if (waiting && name !== undefined && couldBeNameOf(waiting.path, name)) {
      waiting.declaration = entry;
      names.set(waiting.path, name);
      generatedStarts.add(entry.start);
      waiting = undefined;
    }
  }
  const own = outline.declarations.filter(({ start }) => !generatedStarts.has(start));
  return { region, embedded, names, ownNames: new Set(own.map(({ name }) => name)) };
}
