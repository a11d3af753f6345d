/** The ways of using build_runner that dartgen cannot take over. Each is a located error. */
import { basename } from 'node:path';
import type { PartGeneratorType } from '../../config/config.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import {
  asMap,
  builderMentions,
  combiningBuilder,
  namesBuilder,
} from '../../interop/build_runner/build-yaml.js';
import { partSuffixes } from '../../interop/build_runner/part-names.js';
import { at } from '../../project/files/parsed-values.js';
import { keySpan } from '../../project/files/yaml-keys.js';
import type { OtherBuilder } from './other-builders.js';
import type { BuiltPackage } from './package.js';

/** If build_runner stays and still ran the builder, it and dartgen would write the same code twice. */
export function refuseTwoWriters(
  { pubspec: { source, value } }: BuiltPackage,
  replaced: readonly PartGeneratorType[],
  kept: readonly PartGeneratorType[],
  others: readonly OtherBuilder[],
): void {
  for (const type of others.length > 0 ? replaced : []) {
    const applier = others.find(({ applies }) => applies.some((key) => namesBuilder(key, type)));
    if (!applier && !kept.includes(type)) continue;
    const name = applier?.name ?? type;
    const section =
      at(value, 'dependencies', name) === undefined ? 'dev_dependencies' : 'dependencies';
    const needing = others.map((each) => each.name).join(', ');
    throw problemAt(
      'cannot-edit',
      source,
      keySpan(source.text, [section, name]),
      applier
        ? `${name} makes build_runner run ${type}, so dartgen cannot take its place`
        : `this package imports ${type} and needs build_runner for ${needing}, so ${type} would still run`,
      applier
        ? 'Keep this package on build_runner.'
        : `Move the code that imports ${type} into a package of its own, or keep this one on build_runner.`,
    );
  }
}

/** The option `build_extensions` can give the parts any name, but dartgen knows them by the usual one. */
export function refuseRenamedParts(
  { buildYaml }: BuiltPackage,
  replaced: readonly PartGeneratorType[],
): void {
  if (!buildYaml) return;
  const { source, value } = buildYaml;
  for (const { key, path } of builderMentions(value)) {
    const type = replaced.find((each) =>
      namesBuilder(key, each === 'freezed' ? each : combiningBuilder),
    );
    if (!type) continue;
    const option = [...path, 'options', 'build_extensions'];
    const keepsName = ([input, output]: [string, unknown]): boolean =>
      [output].flat().some((each) => basename(String(each)) === usualName(input, type));
    const renamed = Object.entries(asMap(at(value, ...option))).find((entry) => !keepsName(entry));
    if (!renamed) continue;
    throw problemAt(
      'cannot-edit',
      source,
      keySpan(source.text, [...option, renamed[0]]),
      `dartgen writes the part of user.dart only under the name user${partSuffixes[type]}`,
      'Give the parts such names, here and in the libraries. They may be in any folder.',
    );
  }
}

/** The end of the pattern for a part that is named as usual, such as `{{}}.g.dart` for `^lib/{{}}.dart`. */
function usualName(input: string, type: PartGeneratorType): string {
  return basename(input.replace(/^\^/, '')).replace(/\.dart$/, partSuffixes[type]);
}
