/** Which files a generator acts on. */
import { dirname, join } from 'node:path';
import picomatch from 'picomatch';
import { isWithin, relativePath } from '../project/files/paths.js';
import { memoized } from '../project/memoized.js';
import type { Config, GeneratorEntry } from './config.js';

/** Whether the file is in the generator's folder, excluded or not. */
export function inScope({ dir, recursive }: GeneratorEntry, path: string): boolean {
  return recursive ? isWithin(dir, path) : dirname(path) === dir;
}

/** Whether the generator's folder lies in `folder`, or takes in all of it. */
export function reachesInto({ dir, recursive }: GeneratorEntry, folder: string): boolean {
  return isWithin(folder, dir) || (recursive && isWithin(dir, folder));
}

const matchers = new WeakMap<GeneratorEntry, (path: string) => boolean>();

/**
 * A glob without a `/` matches a name at any depth. One with a `/` is tried on the path below `dir`
 * and on that below the config. A glob that matches a folder leaves out all that is in it.
 */
function excluder(
  root: string,
  { dir, writtenDir, exclude }: GeneratorEntry,
): (path: string) => boolean {
  const globs = exclude.map((glob) => glob.replace(/\/+$/, '')).filter((glob) => glob !== '');
  const matcher = (list: string[]): picomatch.Matcher =>
    picomatch(list, { dot: true, nonegate: true });
  const byName = matcher(globs.filter((glob) => !glob.includes('/')));
  const byPath = matcher(
    globs.filter((glob) => glob.includes('/')).flatMap((glob) => [glob, `${glob}/**`]),
  );
  return (path) => {
    const inside = relativePath(dir, path);
    return (
      inside.split('/').some((name) => byName(name)) ||
      byPath(inside) ||
      byPath(relativePath(root, path)) ||
      (writtenDir !== undefined && byPath(relativePath(root, join(writtenDir, inside))))
    );
  };
}

export function isExcluded({ root }: Config, entry: GeneratorEntry, path: string): boolean {
  if (entry.exclude.length === 0) return false;
  return memoized(matchers, entry, () => excluder(root, entry))(path);
}

export function covers(config: Config, entry: GeneratorEntry, path: string): boolean {
  return inScope(entry, path) && !isExcluded(config, entry, path);
}

/** The generator of that type that acts on the file. */
export function entryFor(config: Config, type: string, path: string): GeneratorEntry | undefined {
  const entries = config.generators.filter(
    (entry) => entry.type === type && covers(config, entry, path),
  );
  // The generator with the nearest folder gives the options, so the order in the config does not
  // matter.
  return entries.sort((first, second) => second.dir.length - first.dir.length)[0];
}

/** Whether the file is in the folder of a generator of that type, and only `exclude` keeps it out. */
export function isExcludedFor(config: Config, type: string, path: string): boolean {
  return (
    config.generators.some((entry) => entry.type === type && inScope(entry, path)) &&
    !entryFor(config, type, path)
  );
}
