/** `dartgen import prisma --server`: the TypeScript of a server. Its files are written whole. */
import { join } from 'node:path';
import type { NestOptions } from '../../../config/import-options.js';
import {
  Problem,
  problemAt,
  problemWithFile,
  type SourceText,
} from '../../../diagnostics/diagnostic.js';
import { relativePath } from '../../../project/files/paths.js';
import type { Proposal } from '../../../project/proposal.js';
import { serverFiles } from '../../../support/prisma-server.js';
import { isUneditedWholeFile, wholeFile } from '../../../support/whole-files.js';
import { readSource, type ReadContext } from '../../reader.js';
import { readDatamodel, type Datamodel } from '../engine.js';
import { printModelFiles } from './nest-models.js';
import { printRootModule } from './nest-root.js';
import { printTables } from './tables.js';

type Files = (readonly [path: string, text: string])[];

export function proposeServer(context: ReadContext): Proposal {
  const { request, inputs, view, isTaken } = context;
  const { out, server, overwrite, source } = request;
  if (request.stores) {
    const hint = 'Give the stores a generator of their own, with a folder in the Dart package.';
    throw problemWithFile(
      'invalid-argument',
      source,
      'cannot give stores and a server in one folder',
      hint,
    );
  }
  const sources = inputs.map((path) => readSource(context, path));
  const datamodel = readDatamodel(sources);
  if (datamodel.models.length === 0)
    throw problemWithFile('invalid-source', source, 'has no model to serve', 'Check the path.');
  sources.forEach(refuseLooseHiddenMarks);
  const nest = server === 'nestjs' ? nestOptionsOf(context) : undefined;
  const isNeeded = (name: string): boolean =>
    name === 'nest/results.ts'
      ? nest?.neverthrow === true
      : name.startsWith('core/') || name.startsWith(nest ? 'nest/' : 'express');
  const wanted: Files = [
    ...Object.entries(serverFiles)
      .filter(([name]) => isNeeded(name))
      .map(([name, text]) => [join(out, name), text] as const),
    [join(out, 'schema.ts'), printTables(datamodel)],
    ...(nest ? nestFiles(nest, out, datamodel, sources) : []),
  ];
  // A server that misses a new `@hidden` would give the field away, so an edited file is an error.
  const replacing: Parameters<typeof wholeFile>[3] = {
    overwrite,
    warn: (warning) => {
      throw new Problem({ ...warning, severity: 'error' });
    },
  };
  const folder = nest?.copyTo;
  const copies =
    folder === undefined ? [] : modelFiles({ ...nest, prefix: '' }, out, folder, datamodel);
  const ours = nest
    ? /^(?:core|nest)\/|\.(?:service|controller|module)\.ts$/
    : /^(?:core|express)\//;
  return {
    files: [
      ...wanted.flatMap(([path, text]) => wholeFile(context, path, text, replacing)),
      ...copies
        .filter(([path]) => !isTaken(path))
        .map(([path, text]) => ({ path, text, bom: false })),
    ],
    removed: (context.sourceFiles(out) ?? []).filter(
      (path) =>
        ours.test(relativePath(out, path)) &&
        !wanted.some(([other]) => other === path) &&
        isUneditedWholeFile(view, path),
    ),
  };
}

/** A mark that Prisma gives to no field would leave that field open without a word. */
function refuseLooseHiddenMarks(source: SourceText): void {
  const marks = /^(?<code>[^"\n/]*(?:"[^"\n]*"[^"\n/]*)*)(?<slashes>\/\/+)[ \t]*@hidden\b.*/gim;
  for (const { 0: line, index, groups = {} } of source.text.matchAll(marks)) {
    const { code = '', slashes } = groups;
    const end = index + line.length;
    const [, next = ''] =
      /^(?:\r?\n[ \t]*\/\/.*)*\r?\n(.*)/.exec(source.text.slice(end, end + 5000)) ?? [];
    const isField = /^[ \t]*\w+[ \t]+\w+(?![^"/\n]*\{)/.test(code.trim() === '' ? next : code);
    if (slashes === '///' && isField) continue;
    const hint = 'Write /// @hidden with three slashes, directly above a field or after it.';
    throw problemAt(
      'invalid-source',
      source,
      { start: index + code.length, end },
      'this hides no field',
      hint,
    );
  }
}

function nestOptionsOf({ request }: ReadContext): NestOptions {
  const given = Object.entries(request.nest ?? {}).filter(([, value]) => value !== null);
  const options: NestOptions = Object.fromEntries(given);
  if ((options.guard === undefined) !== (options.guardPath === undefined)) {
    const hint = "Give both the guard's class and the path to import it from.";
    throw problemWithFile(
      'invalid-argument',
      request.source,
      'has only half of the options for a guard',
      hint,
    );
  }
  return options;
}

function modelFiles(
  options: NestOptions,
  out: string,
  folder: string,
  datamodel: Datamodel,
): Files {
  return datamodel.models
    .filter(({ isOff }) => !isOff)
    .flatMap((model) => printModelFiles({ ...options, datamodel, out, folder }, model));
}

function nestFiles(
  options: NestOptions,
  out: string,
  datamodel: Datamodel,
  sources: readonly SourceText[],
): Files {
  const root = printRootModule({ ...options, datamodel, out, folder: out }, sources);
  return [[join(out, 'nestjs.ts'), root], ...modelFiles(options, out, out, datamodel)];
}
