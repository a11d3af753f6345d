/** Warns of the builders' settings that hold only for some builds. dartgen has one output, and follows a plain build. */
import { dirname, join } from 'node:path';
import type { PartGeneratorType } from '../../config/config.js';
import { warningAt, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import { asMap, builderMentions, namesBuilder } from '../../interop/build_runner/build-yaml.js';
import { at } from '../../project/files/parsed-values.js';
import { foldersUpFrom } from '../../project/files/paths.js';
import { keySpan, type KeyPath } from '../../project/files/yaml-keys.js';
import type { View } from '../../project/view.js';
import { readYaml, type BuiltPackage, type YamlFile } from './package.js';

export function unreadSettingWarnings(
  view: View,
  built: BuiltPackage,
  replaced: readonly PartGeneratorType[],
): Diagnostic[] {
  const read = (path: string | undefined): YamlFile | undefined =>
    path === undefined ? undefined : unlessProblem(() => readYaml(view, path), undefined);
  const workspace = read(workspaceBuildYaml(view, built));
  return replaced.flatMap((type) => {
    const warnings = (
      file: YamlFile | undefined,
      command: string,
      placeIn: (mention: KeyPath) => KeyPath | undefined,
    ): Diagnostic[] =>
      builderMentions(file?.value).flatMap(({ key, path }) => {
        const place = namesBuilder(key, type) ? placeIn(path) : undefined;
        if (!file || !place || Object.keys(asMap(at(file.value, ...place))).length === 0) return [];
        return warningAt(
          'unused-option',
          file.source,
          keySpan(file.source.text, place),
          `dartgen does not follow these settings, which ${type} has only under 'build_runner ${command}'`,
          "If you build that way, put them under 'builder' in the options of dartgen's config.",
        );
      });
    return [
      ...warnings(built.buildYaml, 'build --release', (path) => [...path, 'release_options']),
      ...built.namedBuildYamls.flatMap((path) =>
        warnings(read(path), 'build --config', (mention) => mention),
      ),
      ...warnings(workspace, 'build --workspace', (path) =>
        path[0] === 'global_options' ? path : undefined,
      ),
    ];
  });
}

/** The path of the build.yaml at the root of the pub workspace that the package is a member of. */
function workspaceBuildYaml(view: View, { root, pubspec }: BuiltPackage): string | undefined {
  if (at(pubspec.value, 'resolution') !== 'workspace') return undefined;
  const top = foldersUpFrom(dirname(root)).find((folder) => {
    const above = view.yaml(join(folder, 'pubspec.yaml'));
    return at(above, 'workspace') !== undefined && at(above, 'resolution') === undefined;
  });
  return top && join(top, 'build.yaml');
}
