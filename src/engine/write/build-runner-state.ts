/**
 * Makes build_runner's next build a clean one, where an incremental one would go wrong. It keeps
 * its compiled builders.
 *
 * An incremental build takes a `.g.dart` file that has appeared along with its library for a source
 * file, and then hangs or leaves out the other builders' code. And after a builder is removed, it
 * deletes the parts that this builder used to write.
 */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sharedPartSuffix } from '../../interop/build_runner/part-names.js';
import { foldersUpFrom } from '../../project/files/paths.js';
import type { FileChange } from '../plan/plan.js';

export function forgetLastBuild(folders: readonly string[]): void {
  for (const folder of new Set([...new Set(folders)].flatMap(buildRoots))) {
    try {
      rmSync(join(folder, '.dart_tool', 'build', 'asset_graph.json'), { force: true });
    } catch {
      // If this user may not delete the record, their build_runner cannot use it either.
    }
  }
}

/** The record of the last build is in the package, or at the root of its pub workspace. */
function buildRoots(folder: string): string[] {
  const pubspecIn = (root: string): string => join(root, 'pubspec.yaml');
  const [own, ...above] = foldersUpFrom(folder).filter((each) => existsSync(pubspecIn(each)));
  if (own === undefined) return [];
  const isMember = /^resolution:\s*['"]?workspace/m.test(readFileSync(pubspecIn(own), 'utf8'));
  return isMember ? [own, ...above] : [own];
}

/** The folders in which a library has got its first code for build_runner to join with its own. */
export function foldersWithNewSharedParts(written: readonly FileChange[]): string[] {
  return written
    .filter(({ path, before }) => !before && path.endsWith(sharedPartSuffix))
    .map(({ path }) => dirname(path));
}
