/** `dartgen import`. */
import { join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { UsageError } from '../config/config.js';
import { loadReader, proposeImport } from '../importers/import.js';
import type { ImportKind, ImportOptions, ImportRequest } from '../importers/options.js';
import { maximumFileSize, tooLarge } from '../project/file-system.js';
import { edit, existing, type EditFlags } from './edit.js';

export interface ImportFlags extends EditFlags, ImportOptions {
  readonly out: string;
  readonly singleFile?: string;
}

const standardInput = '<stdin>';

async function* withinLimit(stream: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > maximumFileSize) throw tooLarge(resolve(standardInput));
    yield chunk;
  }
}

export async function importSource(
  kind: ImportKind,
  source: string,
  flags: ImportFlags,
): Promise<number> {
  const { singleFile } = flags;
  if (singleFile !== undefined && !/^[^\\/]+\.dart$/.test(singleFile))
    throw new UsageError(
      `--single-file takes the name of a Dart file in --out, not '${singleFile}'`,
    );
  if (source === '-' && kind === 'json' && flags.name === undefined)
    throw new UsageError('standard input has no name. Give the root class one with --name.');
  const out = resolve(flags.out);
  const request: ImportRequest = {
    ...flags,
    kind,
    out,
    source: source === '-' ? resolve(standardInput) : existing(source),
    bytes: source === '-' ? await buffer(withinLimit(process.stdin)) : undefined,
    singleFile: singleFile && join(out, singleFile),
  };
  await loadReader(kind);
  return edit(`import ${kind}`, flags, () => [(survey) => proposeImport(survey, request)]);
}
