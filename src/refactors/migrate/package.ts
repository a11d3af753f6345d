/** Reads a package as build_runner sees it: its pubspec, its build.yaml and its Dart files. */
import { basename, dirname, join } from 'node:path';
import { configName, partGeneratorTypes, type PartGeneratorType } from '../../config/config.js';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import { requireBuildYamlShape } from '../../interop/build_runner/build-yaml-shape.js';
import { builderTargets, type BuilderTarget } from '../../interop/build_runner/build-yaml.js';
import { builderVersion, parseVersion } from '../../interop/build_runner/builder-version.js';
import type { SourceFile } from '../../project/files/encoding.js';
import { at, keysAt, textAt } from '../../project/files/parsed-values.js';
import { isWithin } from '../../project/files/paths.js';
import { keySpan } from '../../project/files/yaml-keys.js';
import { parseYaml } from '../../project/files/yaml.js';
import { lockOf } from '../../project/packages/lock-file.js';
import type { ProjectAccess } from '../../project/proposal.js';
import type { View } from '../../project/view.js';

export interface YamlFile {
  readonly source: SourceFile;
  readonly value: unknown;
}

export interface PackageSettings {
  readonly root: string;
  readonly name: string;
  readonly pubspec: YamlFile;
  readonly buildYaml?: YamlFile;
}

export interface BuiltPackage extends PackageSettings {
  /** The readable Dart files, without those of `innerPackages`. */
  readonly dartFiles: readonly string[];
  /** The roots of the packages inside it, such as `example`, that run builders themselves. */
  readonly innerPackages: readonly string[];
  /** Those of them that still depend on freezed or json_serializable. */
  readonly innerPackagesToMove: readonly string[];
  /** The files such as `build.release.yaml`, which build_runner reads if it is given their name. */
  readonly namedBuildYamls: readonly string[];
}

export const dependencySections = ['dependencies', 'dev_dependencies'] as const;

export function readYaml(view: View, path: string): YamlFile | undefined {
  const source = view.source(path);
  return source && { source, value: parseYaml(source) };
}

export function readSettings(view: View, root: string): PackageSettings | undefined {
  const pubspec = readYaml(view, join(root, 'pubspec.yaml'));
  if (!pubspec) return undefined;
  const name = textAt(pubspec.value, 'name') ?? basename(root);
  const buildYaml = readYaml(view, join(root, 'build.yaml'));
  if (buildYaml)
    requireBuildYamlShape(buildYaml.value, (keys) => [
      buildYaml.source,
      keySpan(buildYaml.source.text, keys),
    ]);
  return { root, name, pubspec, buildYaml };
}

/** `members` are the roots of a workspace's packages. Those inside this one never count as its files. */
export function readPackage(
  { view, sourceFiles }: ProjectAccess,
  settings: PackageSettings,
  members: readonly string[],
): BuiltPackage {
  const files = sourceFiles(settings.root) ?? [];
  const generatesItself = (root: string): boolean =>
    members.includes(root) ||
    view.bytes(join(root, configName)) !== undefined ||
    (view.bytes(join(root, 'pubspec.yaml'))?.includes('build_runner') ?? false);
  const innerPackages = files
    .filter((path) => basename(path) === 'pubspec.yaml')
    .map((path) => dirname(path))
    .filter((root) => root !== settings.root && generatesItself(root));
  const dartFiles = files.filter(
    (path) =>
      path.endsWith('.dart') &&
      !innerPackages.some((root) => isWithin(root, path)) &&
      view.isReadable(path),
  );
  const innerPackagesToMove = innerPackages.filter((root) => {
    const inner = unlessProblem(() => readSettings(view, root), undefined);
    return inner && partGeneratorTypes.some((type) => dependsOn(inner, type));
  });
  const namedBuildYamls = files.filter(
    (path) => dirname(path) === settings.root && /^build\..+\.yaml$/.test(basename(path)),
  );
  return { ...settings, dartFiles, innerPackages, innerPackagesToMove, namedBuildYamls };
}

export function dependsOn({ pubspec }: PackageSettings, name: string): boolean {
  return dependencySections.some((section) => keysAt(pubspec.value, section).includes(name));
}

/** The targets in which build_runner runs the builder. */
export function activeTargets(settings: PackageSettings, type: PartGeneratorType): BuilderTarget[] {
  return builderTargets(settings.buildYaml?.value, type).filter(
    ({ isListed }) => isListed || dependsOn(settings, type),
  );
}

/** The builder's version as the config spells it: `3.2`, or `3` for the newest of that major version. */
export function versionOption(
  view: View,
  settings: PackageSettings,
  type: PartGeneratorType,
): string | undefined {
  const { value } = settings.pubspec;
  const version =
    settings.name === type
      ? parseVersion(at(value, 'version'))
      : builderVersion(type, lockOf(view, settings.root, value), value);
  return version?.filter(Number.isFinite).join('.');
}
