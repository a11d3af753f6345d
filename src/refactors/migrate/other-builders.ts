/** Finds the builders that dartgen does not replace, for which a package still needs build_runner. */
import { dirname } from 'node:path';
import { partGeneratorTypes } from '../../config/config.js';
import {
  builderDefinitions,
  builderMentions,
  combiningBuilder,
  fullKey,
  namesBuilder,
  type BuilderDefinition,
} from '../../interop/build_runner/build-yaml.js';
import { kindOfKnownPackage } from '../../interop/build_runner/known-packages.js';
import { at, keysAt } from '../../project/files/parsed-values.js';
import type { View } from '../../project/view.js';
import { readSettings, type BuiltPackage } from './package.js';

export interface OtherBuilder {
  /** The name of its package. */
  readonly name: string;
  /** False for a dev dependency that could not be read, and so may or may not be a builder. */
  readonly isCertain: boolean;
  /** The keys of the builders that it makes run too. */
  readonly applies: readonly string[];
}

export function mayWriteSharedParts({ applies }: OtherBuilder): boolean {
  return applies.some((key) => namesBuilder(key, combiningBuilder));
}

const builderLikeName = /_(?:generators?|gen|codegen|builders|runner)$/;

/** `hasForeignParts` says whether some `.g.dart` part seems to hold the code of another builder. */
export function otherBuilders(
  view: View,
  built: BuiltPackage,
  hasForeignParts: boolean,
): OtherBuilder[] {
  const { pubspec, buildYaml } = built;
  const enabledKeys = builderMentions(buildYaml?.value)
    .filter(({ enables }) => enables)
    .map(({ key }) => fullKey(key).replace(/^:/, `${built.name}:`));
  const listed = enabledKeys.map((key) => key.slice(0, key.indexOf(':')));
  const forDevelopment = keysAt(pubspec.value, 'dev_dependencies');

  const describe = (name: string): OtherBuilder | [] => {
    const definitions = definitionsOf(view, built, name);
    const kind = kindOfKnownPackage(name);
    const running = (definitions ?? []).filter(
      (each) =>
        !partGeneratorTypes.some((type) => namesBuilder(`${name}:${each.name}`, type)) &&
        // A package that offers builders itself needs build_runner to test them.
        (name === built.name ||
          each.autoApply !== 'none' ||
          enabledKeys.includes(`${name}:${each.name}`)),
    );
    if (running.length > 0)
      return { name, isCertain: true, applies: running.flatMap(({ applies }) => applies) };
    if (kind === 'otherBuilder') return { name, isCertain: true, applies: [] };
    if (kind === 'noBuilder' || (definitions && !kind)) return [];
    const isCertain = kind !== undefined || listed.includes(name);
    const mayShare = isCertain || builderLikeName.test(name);
    if (!mayShare && !forDevelopment.includes(name)) return [];
    return { name, isCertain, applies: mayShare || hasForeignParts ? [combiningBuilder] : [] };
  };

  const names = [...keysAt(pubspec.value, 'dependencies'), ...forDevelopment, ...listed].filter(
    (name) =>
      !['build_runner', 'source_gen', ...partGeneratorTypes].includes(name) &&
      (name !== 'mockito' || generatesMocks(view, built)),
  );
  return [...new Set([...names, built.name])].sort().flatMap(describe);
}

/** The builders that a package offers. Undefined if the package cannot be found. */
function definitionsOf(
  view: View,
  { name: own, pubspec, buildYaml }: BuiltPackage,
  name: string,
): BuilderDefinition[] | undefined {
  if (name === own) return builderDefinitions(buildYaml?.value);
  if (at(pubspec.value, 'dev_dependencies', name, 'sdk') !== undefined) return [];
  const library = view.resolveUri(pubspec.source.path, `package:${name}/${name}.dart`);
  const settings = library && readSettings(view, dirname(dirname(library)));
  return settings ? builderDefinitions(settings.buildYaml?.value) : undefined;
}

/** Many projects use mockito without its builder. */
function generatesMocks(view: View, { dartFiles }: BuiltPackage): boolean {
  return dartFiles.some((path) =>
    /@(?:\w+\.)?Generate(?:Nice)?Mocks\b/.test(view.source(path)?.text ?? ''),
  );
}
