/**
 * Keeps the names that Windows reserves for devices, such as `aux.dart` or a folder `con`, out of a
 * project. git cannot check them out on Windows, so dartgen avoids them on every system.
 */
import { basename, dirname, join } from 'node:path';
import { problemWithFile } from '../../diagnostics/diagnostic.js';
import { foldersUpFrom } from './paths.js';

const deviceName = /^(?:con|prn|aux|nul|(?:com|lpt)[\d¹²³])(?= *(?:\.|$))/i;

type Exists = (path: string) => boolean;

/** `aux.dart` with the word `model` gives `aux_model.dart`. A legal name stays as it is. */
export function legalFileName(name: string, word: string): string {
  return name.replace(deviceName, `$&_${word}`);
}

/** `path` with a legal name for each part that does not exist yet. What exists stays in use. */
export function legalPath(path: string, word: string, exists: Exists): string {
  const reserved = firstNewReservedPart(path, exists);
  if (reserved === undefined) return path;
  const legal = join(dirname(reserved), legalFileName(basename(reserved), word));
  return legalPath(legal + path.slice(reserved.length), word, exists);
}

/** Throws if the path has a reserved name. dartgen does not change a path that a person has chosen. */
export function refuseReservedName(path: string, exists: Exists): void {
  const reserved = firstNewReservedPart(path, exists);
  if (reserved === undefined) return;
  const predicate = `is not written, because Windows reserves the name '${basename(reserved)}'`;
  throw problemWithFile(
    'invalid-argument',
    path,
    predicate,
    'Give the file or folder another name.',
  );
}

function firstNewReservedPart(path: string, exists: Exists): string | undefined {
  return foldersUpFrom(path).findLast((part) => deviceName.test(basename(part)) && !exists(part));
}
