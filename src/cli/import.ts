/** `dartgen import`. */
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { UsageError } from '../config/config.js';
import {
  isFetched,
  packageName,
  type ImportKind,
  type ImportOptions,
  type ImportRequest,
} from '../config/import-options.js';
import { locateProject } from '../config/locate.js';
import { isImport, requestOf } from '../engine/tasks/import-task.js';
import { importSteps, loadReader } from '../importers/import.js';
import { withinLimit } from '../network/fetch.js';
import { tooLarge } from '../project/files/file-system.js';
import { projectPath } from '../project/files/real-paths.js';
import { configOf, edit, existing, type EditFlags } from './edit.js';
import { checkApiFlags, prepareApi, type ApiFlags, type Prepared } from './import-api.js';

export interface ImportFlags extends EditFlags, ApiFlags, ImportOptions {
  readonly out: string;
  readonly singleFile?: string;
  readonly rename?: readonly string[];
}

const standardInput = '<stdin>';

function namesIn(pairs: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, id, name] = /^(.+)=([A-Za-z][\w ]*)$/s.exec(pair) ?? [];
      if (id !== undefined && name !== undefined) return [id, name];
      throw new UsageError(`--rename takes id=name, not '${pair}'`);
    }),
  );
}

function checkFlags(kind: ImportKind, source: string, flags: ImportFlags): void {
  const { singleFile } = flags;
  if (singleFile !== undefined && !/^[^\\/]+\.dart$/.test(singleFile))
    throw new UsageError(
      `--single-file takes the name of a Dart file in --out, not '${singleFile}'`,
    );
  if (source === '-' && kind === 'json' && flags.name === undefined)
    throw new UsageError('standard input has no name. Give the root class one with --name.');
  if (flags.package !== undefined && !packageName.test(flags.package))
    throw new UsageError(`--package takes a name such as my_api, not '${flags.package}'`);
  checkApiFlags(flags);
}

export async function importSource(
  kind: ImportKind,
  argument: string,
  given: ImportFlags,
): Promise<number> {
  const flags = { ...given, mayLackPackage: given.server !== undefined };
  checkFlags(kind, argument, flags);
  const isApi = kind === 'openapi' || kind === 'postman';
  const pathOf = (text: string): string => (isApi && isFetched(text) ? text : existing(text));
  const source = argument === '-' ? projectPath(standardInput) : pathOf(argument);
  const out = projectPath(flags.out);
  // The same import in the config gives the defaults, or the two would undo each other's work.
  const project = locateProject(flags);
  const { generators } = configOf(flags);
  const index = generators.findIndex(
    (each) => each.type === kind && each.dir === out && each.source === source,
  );
  const entry = generators[index];
  const saved = entry && isImport(entry) ? requestOf(entry) : undefined;
  const input =
    argument === '-' ? await buffer(withinLimit(process.stdin, () => tooLarge(source))) : undefined;
  const request: ImportRequest = {
    ...saved,
    ...flags,
    kind,
    out,
    source,
    given: new Map(input ? [[source, input]] : []),
    names: { ...saved?.names, ...namesIn(flags.rename ?? []) },
    environment: flags.environment === undefined ? saved?.environment : pathOf(flags.environment),
    singleFile: flags.singleFile === undefined ? saved?.singleFile : join(out, flags.singleFile),
  };
  await loadReader(kind);
  // An edit is planned again if a file changes under it, which must not ask or call twice.
  let prepared: Prepared | undefined = isApi ? undefined : { request, steps: [] };
  return edit(`import ${kind}`, flags, async (access) => {
    prepared ??= await prepareApi(access, request, flags, {
      path: project.configPath,
      index: entry && index,
    });
    return [...importSteps(prepared.request), ...prepared.steps];
  });
}
