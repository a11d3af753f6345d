/** Paths as the system spells them, and as Dart and people do. */
import { dirname, isAbsolute, relative, sep } from 'node:path';

/** The name of dartgen's config. Like pubspec.yaml, it marks the root of a project. */
export const configName = 'dartgenerate.json';

/** The path from `folder` to `path`, with `/` on every system. */
export function relativePath(folder: string, path: string): string {
  const isBelow = path[folder.length] === sep && path.startsWith(folder);
  const result = isBelow ? path.slice(folder.length + 1) : relative(folder, path);
  return sep === '/' ? result : result.replaceAll(sep, '/');
}

/** `join` for a folder's absolute path and one name, without the cost of normalizing them. */
export function childPath(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  if (!path.startsWith(folder)) return false;
  return path.length === folder.length || path[folder.length] === sep || folder.endsWith(sep);
}

/** Those of `paths` that are one of `places`, or lie below one. */
export function pathsWithin(places: readonly string[], paths: readonly string[]): string[] {
  const [only] = places;
  if (only !== undefined && places.length === 1)
    return paths.filter((path) => isWithin(only, path));
  const known = new Set(places);
  return paths.filter((path) => foldersUpFrom(path).some((each) => known.has(each)));
}

/** `folder`, its parent, and so on to the root. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** A relative path as a URI. Only what would change a URI's meaning is escaped. */
export function uriOf(path: string): string {
  return path.replace(/[%#?:\\\p{Cc} ]/gu, encodeURIComponent);
}

/** The path that a relative URI spells, if it is one. */
export function pathOfUri(uri: string): string | undefined {
  if (/^[a-z][\w+.-]*:/i.test(uri) || isAbsolute(uri)) return undefined;
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/** By code unit, which is the same on every system and is what the analyzer's sorting uses. */
export function compareText(first: string, second: string): number {
  return first < second ? -1 : first > second ? 1 : 0;
}

/** The deepest of `folders` that `path` is or lies below. */
export function innermost(folders: readonly string[], path: string): string | undefined {
  return folders
    .filter((folder) => isWithin(folder, path))
    .sort((first, second) => second.length - first.length)[0];
}
