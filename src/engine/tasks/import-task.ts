/** Plans the generators that import a source. Their code is loaded only for a config that has one. */
import { resolve } from 'node:path';
import { hashOf } from '../../code/hash.js';
import { givenOptions, type Config, type GeneratorEntry } from '../../config/config.js';
import {
  importKinds,
  isFetched,
  type ImportKind,
  type ImportOptions,
  type ImportRequest,
} from '../../config/import-options.js';
import type { Step, ProjectAccess } from '../../project/proposal.js';

export type ImportEntry = GeneratorEntry & { readonly type: ImportKind };

let importers: typeof import('../../importers/import.js') | undefined;

export function isImport(entry: GeneratorEntry): entry is ImportEntry {
  return importKinds.some((kind) => kind === entry.type);
}

export function needsNetwork(entry: ImportEntry): boolean {
  const { source, environment = '' } = requestOf(entry);
  return isFetched(source) || isFetched(environment);
}

/** Loads the importers that the config uses. It must have finished before `stepsOf` is called. */
export async function loadImporters({ generators }: Config): Promise<void> {
  for (const { type } of generators.filter(isImport)) {
    importers ??= await import('../../importers/import.js');
    await importers.loadReader(type);
  }
}

export function requestOf(entry: ImportEntry): ImportRequest {
  const { type, source = '', dir, outputFile } = entry;
  return {
    ...(givenOptions(entry) as ImportOptions),
    kind: type,
    source,
    out: dir,
    singleFile: outputFile === '' ? undefined : resolve(dir, outputFile),
  };
}

/**
 * A hash of the lists of source and output files, so that the import runs again when one comes or
 * goes.
 */
export function importInputs(project: ProjectAccess, entry: ImportEntry): string {
  const { source, routesFrom } = requestOf(entry);
  const routes = routesFrom === undefined ? [] : [project.sourceFiles(routesFrom)];
  return hashOf(
    JSON.stringify([project.sourceFiles(source), project.dartFiles(entry.dir), ...routes]),
  );
}

export function stepsOf(entry: ImportEntry): Step[] {
  if (!importers) throw new Error('the importers are not loaded');
  return importers.importSteps(requestOf(entry));
}
