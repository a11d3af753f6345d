/**
 * Turns the files that build.yaml selects for a builder into the folders and exclusions of a config.
 * A config cannot say every glob, so the result is made exact for the libraries that exist.
 */
import { dirname, join } from 'node:path';
import type { Config, GeneratorEntry, PartGeneratorType } from '../../config/config.js';
import { covers, inScope } from '../../config/coverage.js';
import {
  appliesTo,
  defaultSources,
  type BuilderTarget,
} from '../../interop/build_runner/build-yaml.js';
import { asUsualGlob, folderOfGlob } from '../../interop/build_runner/globs.js';
import { isWithin, relativePath } from '../../project/files/paths.js';
import type { BuiltPackage } from './package.js';

interface Folder {
  readonly dir: string;
  readonly recursive: boolean;
}

export interface CoveredFolder extends Folder {
  readonly exclude: readonly string[];
}

/** A glob that matches just this file or folder. */
export function exactGlob({ root }: Config, path: string): string {
  return relativePath(root, path).replace(/[*?[\]{}()!+@|]/g, '\\$&');
}

/** `libraries` are the paths of those that the builder would write code for, wherever they lie. */
export function foldersOf(
  config: Config,
  built: BuiltPackage,
  target: BuilderTarget,
  libraries: readonly string[],
): CoveredFolder[] {
  const { root, dartFiles, innerPackages } = built;
  const { sources, generateFor } = target;
  const folderOf = (glob: string): Folder => {
    const { folder, recursive } = folderOfGlob(glob);
    return { dir: join(root, folder), recursive };
  };
  const included = sources.include.length > 0 ? sources.include : defaultSources;
  const selected = generateFor.include.length > 0 ? generateFor.include : ['**'];
  const isBuilt = (path: string): boolean =>
    appliesTo({ ...target, sources: { ...sources, include: included } }, relativePath(root, path));
  const builtFiles = dartFiles.filter(isBuilt);

  const folders = included
    .map(folderOf)
    .flatMap((source) => selected.flatMap((glob) => overlap(source, folderOf(glob))))
    .flatMap((folder) => (folder.dir === root ? foldersAtTop(root, builtFiles) : folder))
    .filter((folder) => builtFiles.some((path) => inScope(asEntry(folder), path)));

  const prefix = root === config.root ? '' : `${exactGlob(config, root)}/`;
  return outermost(folders).map((folder) => {
    const inside = libraries.filter((path) => inScope(asEntry(folder), path));
    const wanted = inside.filter(isBuilt);
    const globs = [...sources.exclude, ...generateFor.exclude]
      .filter((glob) => /\/|\*\*/.test(glob) && overlap(folder, folderOf(glob)).length > 0)
      .map((glob) => prefix + asUsualGlob(glob))
      .filter((glob) => {
        const entry = asEntry(folder, [glob]);
        return wanted.every((path) => covers(config, entry, path));
      });
    const entry = asEntry(folder, globs);
    const others = [
      ...innerPackages.filter((inner) => folder.recursive && isWithin(folder.dir, inner)),
      ...inside.filter((path) => !isBuilt(path) && covers(config, entry, path)),
    ];
    return { ...folder, exclude: [...globs, ...others.map((path) => exactGlob(config, path))] };
  });
}

/** The folder as a generator, to ask which files it covers. */
export function asEntry(
  { dir, recursive }: Folder,
  exclude: readonly string[] = [],
  type: PartGeneratorType = 'freezed',
): GeneratorEntry {
  return { type, dir, recursive, exclude, outputFile: '', options: {} };
}

/** Whether every file of `inner` is also one of `outer`. */
function includesFolder(outer: Folder, inner: Folder): boolean {
  return outer.recursive
    ? isWithin(outer.dir, inner.dir)
    : outer.dir === inner.dir && !inner.recursive;
}

function overlap(first: Folder, second: Folder): Folder[] {
  return includesFolder(first, second) ? [second] : includesFolder(second, first) ? [first] : [];
}

function outermost(folders: readonly Folder[]): Folder[] {
  return folders.filter(
    (folder, index) =>
      !folders.some(
        (other, otherIndex) =>
          includesFolder(other, folder) && (otherIndex < index || !includesFolder(folder, other)),
      ),
  );
}

/** A generator on the whole package would also walk what Flutter builds, so each folder gets its own. */
function foldersAtTop(root: string, files: readonly string[]): Folder[] {
  const tops = files.map((path) =>
    dirname(path) === root ? '' : (relativePath(root, path).split('/')[0] ?? ''),
  );
  return [...new Set(tops)].map((top) => ({ dir: join(root, top), recursive: top !== '' }));
}
