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
import {
  checkApiFlags,
  prepareApi,
  type ApiFlags,
  type ImportSetting,
  type Prepared,
} from './import-api.js';
import { savingStep } from './import-saving.js';
import { serviceClient } from './keys.js';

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

export function isApi(kind: ImportKind): boolean {
  return kind === 'openapi' || kind === 'postman';
}

export function checkFlags(flags: Omit<ImportFlags, 'out'>): void {
  const { singleFile } = flags;
  if (singleFile !== undefined && !/^[^\\/]+\.dart$/.test(singleFile))
    throw new UsageError(
      `--single-file takes the name of a Dart file in --out, not '${singleFile}'`,
    );
  if (flags.package !== undefined && !packageName.test(flags.package))
    throw new UsageError(`--package takes a name such as my_api, not '${flags.package}'`);
  checkApiFlags(flags);
}

export function importSource(
  kind: ImportKind,
  source: string,
  flags: ImportFlags,
): Promise<number> {
  return runImport(kind, source, flags, { client: serviceClient(flags), isGuided: false });
}

export async function runImport(
  kind: ImportKind,
  argument: string,
  given: ImportFlags,
  setting: ImportSetting,
): Promise<number> {
  const flags = { ...given, mayLackPackage: given.server !== undefined };
  checkFlags(flags);
  if (argument === '-' && kind === 'json' && flags.name === undefined)
    throw new UsageError('standard input has no name. Give the root class one with --name.');
  const pathOf = (text: string): string => (isApi(kind) && isFetched(text) ? text : existing(text));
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
  // An empty one says that the import has none, whatever the config has.
  const environment = flags.environment && pathOf(flags.environment);
  const request: ImportRequest = {
    ...saved,
    ...flags,
    kind,
    out,
    source,
    given: new Map(input ? [[source, input]] : []),
    names: { ...saved?.names, ...namesIn(flags.rename ?? []) },
    environment: (environment ?? saved?.environment) || undefined,
    singleFile: flags.singleFile === undefined ? saved?.singleFile : join(out, flags.singleFile),
  };
  await loadReader(kind);
  // An edit is planned again if a file changes under it, which must not ask or call twice.
  let prepared: Prepared | undefined = isApi(kind) ? undefined : { request, steps: [] };
  const saves = flags.interactive || (setting.isGuided && (isApi(kind) || !entry));
  const place = { path: project.configPath, index: entry && index };
  return edit(`import ${kind}`, flags, async (access) => {
    prepared ??= await prepareApi(access, request, flags, setting);
    const saving = saves ? [savingStep(prepared.request, place)] : [];
    return [...importSteps(prepared.request), ...saving, ...prepared.steps];
  });
}
