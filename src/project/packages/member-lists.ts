/** The files in which a workspace lists its member packages. Every run asks here, so it parses nothing. */
import { join } from 'node:path';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import type { Files } from '../files/files.js';
import { configName } from '../files/paths.js';

export type FolderReader = Pick<Files, 'bytes' | 'list'>;

export const melosName = 'melos.yaml';

export const overridesName = 'pubspec_overrides.yaml';

/** A folder with one of these files is the root of a project or of a workspace. */
export const projectFileNames = [configName, 'pubspec.yaml', melosName];

/** Pub takes `workspace:` from the first of these that has it. */
export const pubspecNames = [overridesName, 'pubspec.yaml'] as const;

/**
 * A quick test of whether the folder may head a workspace. True does not promise that there are
 * members.
 */
export function mayListMembers(folder: string, files: FolderReader): boolean {
  // Without its zero bytes, the key reads the same in UTF-16 as in UTF-8.
  const textOf = (name: string): string =>
    files.bytes(join(folder, name))?.toString('latin1').replaceAll('\0', '') ?? '';
  const hasList = (): boolean =>
    pubspecNames.some((name) => /\bworkspace['"]?\s*:/.test(textOf(name))) ||
    files.bytes(join(folder, melosName)) !== undefined;
  // Whoever goes on to read the lists reports why this one cannot be read.
  return unlessProblem(hasList, true);
}
