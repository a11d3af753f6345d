/** The Dart name of each embedded file. */
import { createHash } from 'node:crypto';
import slugify from 'slugify';
import { isReserved } from '../../code/identifiers.js';
import { compareText } from '../../project/paths.js';

/** dartgenerate's rule: lower case, accents folded, `_` kept, `&` spelled out, all else dropped. */
export function plainName(text: string): string {
  return text
    .normalize('NFC')
    .replaceAll('&', 'and')
    .replace(/(?![a-z])\p{L}/giu, (letter) => slugify(letter) || letter.normalize('NFKD'))
    .toLowerCase()
    .replace(/[^a-z\d_]/g, '');
}

function legal(name: string): string {
  return /^[a-z]/.test(name) && !isReserved(name) ? name : `file${name}`;
}

const baseName = (path: string): string => plainName(path.slice(path.lastIndexOf('/') + 1));
const withFolders = (path: string): string => legal(path.split('/').map(plainName).join('_'));
const rules: ((path: string) => string | undefined)[] = [
  (path) => (legal(baseName(path)) === baseName(path) ? baseName(path) : undefined),
  (path) => (baseName(path) === '' ? undefined : legal(baseName(path))),
  (path) => (baseName(path) === '' ? undefined : withFolders(path)),
  (path) => `${withFolders(path)}_${createHash('sha256').update(path).digest('hex').slice(0, 8)}`,
];

export function couldBeNameOf(path: string, name: string): boolean {
  return rules.some((rule) => rule(path) === name);
}

/**
 * `paths` are relative and use `/`. A file has its plain name unless one nearer the top has it.
 * The fallbacks come from the file's own path, so adding a file does not renumber the others.
 */
export function nameFiles(
  paths: readonly string[],
  taken: ReadonlySet<string>,
): Map<string, string> {
  const depth = (path: string): number => path.split('/').length;
  const ordered = paths.toSorted(
    (first, second) => depth(first) - depth(second) || compareText(first, second),
  );
  const names = new Map<string, string>();
  const used = new Set(taken);
  for (const rule of rules) {
    for (const path of ordered) {
      const name = names.has(path) ? undefined : rule(path);
      if (name === undefined || used.has(name)) continue;
      names.set(path, name);
      used.add(name);
    }
  }
  return names;
}
