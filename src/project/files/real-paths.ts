/**
 * Gives each file one spelling, so that the rest of dartgen can compare paths as text. A path from
 * outside may lead through a symbolic link, have the wrong case, or start with `c:` for `C:`.
 */
import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import { disk } from './file-system.js';
import { configName, foldersUpFrom, isWithin, relativePath } from './paths.js';

/** The absolute path with every link followed, in the disk's case. Its end need not exist yet. */
export function realPath(path: string): string {
  return withCaseOnDisk(withoutLinks(resolve(path)));
}

/**
 * The path by which a project knows a file. The links that lead to its package are followed. A link
 * inside the package stays, because Dart knows `lib/shared/a.dart` by that name wherever `shared`
 * leads. Only a link from elsewhere into a `lib` folder gives way to its target.
 */
export function projectPath(given: string): string {
  const path = resolve(given);
  const root = enclosingRoot(path);
  const kept = withCaseOnDisk(root ? join(withoutLinks(root), relativePath(root, path)) : path);
  const real = realPath(path);
  if (kept === real || isInLib(kept)) return kept;
  return isInLib(real) || (root === undefined && enclosingRoot(real) !== undefined) ? real : kept;
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** The nearest folder at or above `start` that holds a file with one of these names. */
export function nearestFolderWith(start: string, ...names: string[]): string | undefined {
  return foldersUpFrom(start).find((folder) => names.some((name) => isFile(join(folder, name))));
}

function enclosingRoot(path: string): string | undefined {
  return nearestFolderWith(path, 'pubspec.yaml', configName);
}

function isInLib(path: string): boolean {
  const root = enclosingRoot(path);
  return root !== undefined && isWithin(join(root, 'lib'), path);
}

function withoutLinks(path: string): string {
  // Only the system's own call expands Windows' short names, but it fails on some virtual drives.
  for (const follow of [realpathSync.native, realpathSync]) {
    try {
      return follow(path);
    } catch {
      continue;
    }
  }
  const parent = dirname(path);
  return parent === path ? path : join(withoutLinks(parent), basename(path));
}

/** The absolute `path` with each name as its folder lists it. Links stay. */
export function withCaseOnDisk(path: string): string {
  const parent = dirname(path);
  if (parent === path) return path.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  const folder = withCaseOnDisk(parent);
  return join(folder, listedName(folder, basename(path)));
}

function listedName(folder: string, name: string): string {
  // A folder can be large, so it is listed only if it answers to the name in another case too.
  const otherCase = name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
  const exists = (each: string): boolean => existsSync(join(folder, each));
  if (otherCase === name || !exists(otherCase) || !exists(name)) return name;
  const names = (unlessProblem(() => disk.list(folder), undefined) ?? []).map((each) => each.name);
  if (names.includes(name)) return name;
  const folded = (text: string): string => text.normalize().toLowerCase();
  return names.find((each) => folded(each) === folded(name)) ?? name;
}
