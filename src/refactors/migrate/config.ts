/** Writes into the config all that the builders were told by pubspec.yaml and build.yaml. */
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  classGeneratorTypes,
  givenOptions,
  type Config,
  type GeneratorEntry,
  type PartGeneratorType,
} from '../../config/config.js';
import { asMap, type BuilderTarget, type YamlMap } from '../../interop/build_runner/build-yaml.js';
import { isWithin, relativePath } from '../../project/files/paths.js';
import type { View } from '../../project/view.js';
import { emptyConfig, withEntries, withSetting, type WrittenEntry } from './config-edits.js';
import { exactGlob, foldersOf, type CoveredFolder } from './folders.js';
import { isMarkedFor, type Library } from './libraries.js';
import { activeTargets, dependsOn, type BuiltPackage } from './package.js';

/** The options that follow from the command and from the builders that remain. */
export interface ModeOptions {
  readonly inPlace: boolean;
  readonly besideBuildRunner: boolean;
}

export interface BuilderEntry extends CoveredFolder {
  readonly type: PartGeneratorType;
  readonly options: Readonly<Record<string, unknown>>;
}

/** The options that the config takes over. `build_extensions` only says where the parts go. */
export function movedOptions({ options }: BuilderTarget): YamlMap {
  return Object.fromEntries(Object.entries(options).filter(([key]) => key !== 'build_extensions'));
}

/** The generators that do what the builder has done so far. */
export function entriesFor(
  config: Config,
  built: BuiltPackage,
  libraries: readonly Library[],
  type: PartGeneratorType,
  version: string | undefined,
): BuilderEntry[] {
  const paths = libraries
    .filter((each) => isMarkedFor(each, type) || each.parts.some((part) => part.type === type))
    .map(({ source }) => source.path);
  return activeTargets(built, type).flatMap((target) => {
    const builder = movedOptions(target);
    const options = {
      ...(Object.keys(builder).length > 0 && { builder }),
      ...(version !== undefined && { version }),
    };
    return foldersOf(config, built, target, paths).map((folder) => ({ ...folder, type, options }));
  });
}

/** The config's own generators of this type that act on the package. */
export function existingEntries(
  config: Config,
  { root, innerPackages }: BuiltPackage,
  type: PartGeneratorType,
): GeneratorEntry[] {
  return config.generators.filter(
    (entry) =>
      entry.type === type &&
      isWithin(root, entry.dir) &&
      !innerPackages.some((inner) => isWithin(inner, entry.dir)),
  );
}

/**
 * The config's new text. A generator of the user's in `existing` keeps its settings, and gains those
 * that it has so far taken from build.yaml and the lock file.
 */
export function configText(
  view: View,
  config: Config,
  built: BuiltPackage,
  { added, existing }: { added: readonly BuilderEntry[]; existing: readonly GeneratorEntry[] },
  mode: ModeOptions,
): string {
  const modeOptions = (type: string): object => ({
    ...(mode.inPlace && { inPlace: true }),
    ...(mode.besideBuildRunner && type === 'json_serializable' && { besideBuildRunner: true }),
  });
  const isReplacedBy = (entry: BuilderEntry, own: GeneratorEntry): boolean =>
    own.type === entry.type && own.dir === entry.dir && (own.recursive || !entry.recursive);

  let text = currentConfigText(view, config, built);
  for (const own of existing) {
    const index = config.generators.indexOf(own);
    const around = added.find(({ type, dir }) => type === own.type && isWithin(dir, own.dir));
    const given = givenOptions(own);
    const builder = { ...asMap(around?.options.builder), ...asMap(given.builder) };
    const options = {
      ...around?.options,
      ...given,
      ...(Object.keys(builder).length > 0 && { builder }),
      ...modeOptions(own.type),
    };
    if (Object.keys(given).length === 0 && Object.keys(options).length > 0)
      text = withSetting(text, index, ['options'], options);
    else
      for (const [key, value] of Object.entries(options))
        if (!isDeepStrictEqual(value, given[key]))
          text = withSetting(text, index, ['options', key], value);
    const exclude = [...new Set([...own.exclude, ...(around?.exclude ?? [])])];
    if (exclude.length > own.exclude.length) text = withSetting(text, index, ['exclude'], exclude);
  }
  return withEntries(
    text,
    added
      .filter((entry) => !existing.some((own) => isReplacedBy(entry, own)))
      .map(({ dir, type, recursive, exclude, options }) => {
        const all = { ...options, ...modeOptions(type) };
        return {
          dir: relativePath(config.root, dir) || '.',
          type,
          recursive: recursive || undefined,
          exclude: exclude.length > 0 ? exclude : undefined,
          options: Object.keys(all).length > 0 ? all : undefined,
        };
      }),
  );
}

/** The config's text. If there is no config, it is that of one which does what dartgen does without. */
export function currentConfigText(view: View, config: Config, built: BuiltPackage): string {
  return config.source?.text ?? withEntries(emptyConfig, defaultEntries(view, config, built));
}

/**
 * The generators that a package has without a config. With a config, `mapper` also takes over
 * smartstruct's `@Mapper`, so it is kept away from those files.
 */
function defaultEntries(view: View, config: Config, built: BuiltPackage): WrittenEntry[] {
  const files = built.dartFiles.filter((path) => isWithin(join(built.root, 'lib'), path));
  if (files.length === 0) return [];
  const matching = (pattern: RegExp): string[] =>
    files.filter((path) => pattern.test(view.source(path)?.text ?? ''));
  const own = matching(/pragma\s*\(\s*r?['"]mapper['"]/);
  const foreign = matching(/@(?:\w+\.)?[mM]apper\b/).filter((path) => !own.includes(path));
  return classGeneratorTypes.flatMap((type): WrittenEntry | [] => {
    const entry = { dir: 'lib', type, recursive: true } as const;
    if (type !== 'mapper') return entry;
    if (own.length === 0) return foreign.length > 0 || dependsOn(built, 'smartstruct') ? [] : entry;
    const exclude = foreign.map((path) => exactGlob(config, path));
    return exclude.length > 0 ? { ...entry, exclude } : entry;
  });
}
