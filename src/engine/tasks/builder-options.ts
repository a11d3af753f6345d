/** Joins a builder's options from build.yaml and the config, and knows where each is written. */
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { findNodeAtLocation, findNodeAtOffset, parseTree } from 'jsonc-parser';
import type { Config, GeneratorEntry, PartGeneratorType } from '../../config/config.js';
import type { SourceText, Span } from '../../diagnostics/diagnostic.js';
import type { BuilderOptions } from '../../generators/parts/part-generator.js';
import {
  asMap,
  builderMentions,
  namesBuilder,
  type YamlMap,
} from '../../interop/build_runner/build-yaml.js';
import { decodeSettings } from '../../project/files/encoding.js';
import { at } from '../../project/files/parsed-values.js';
import { keySpan, type KeyPath } from '../../project/files/yaml-keys.js';
import type { View } from '../../project/view.js';

type Place = readonly [SourceText, Span];

/** The key at `keys` in the build.yaml of the package at `root`. */
export function placeInBuildYaml(view: View, root: string, keys: KeyPath): Place {
  const path = join(root, 'build.yaml');
  const source = decodeSettings(path, view.bytes(path) ?? Buffer.alloc(0));
  return [source, keySpan(source.text, keys)];
}

/** `options` are those that the package's build.yaml gives the builder in one of its targets. */
export function optionsOfBuildYaml(
  view: View,
  root: string,
  builder: PartGeneratorType,
  options: YamlMap,
): BuilderOptions {
  return {
    options,
    placeOfOption: (keys) => {
      const yaml = view.yaml(join(root, 'build.yaml'));
      // Several targets and sections may have the option. One with this very value has the fault.
      const found = builderMentions(yaml)
        .filter(({ key }) => namesBuilder(key, builder))
        .flatMap(({ path }) => ['options', 'dev_options'].map((each) => [...path, each, ...keys]))
        .find((path) => isDeepStrictEqual(at(yaml, ...path), at(options, ...keys)));
      return placeInBuildYaml(view, root, found ?? []);
    },
  };
}

/** The options under `builder` in the config's entry win over those of build.yaml. */
export function withOptionsOfConfig(
  { options, placeOfOption }: BuilderOptions,
  { source }: Config,
  entry: GeneratorEntry,
): BuilderOptions {
  const own = asMap(entry.options.builder);
  return {
    options: { ...options, ...own },
    placeOfOption: (keys) =>
      source && entry.dirSpan && Object.hasOwn(own, keys[0] ?? '')
        ? [source, spanInEntry(source, entry.dirSpan, ['options', 'builder', ...keys])]
        : placeOfOption(keys),
  };
}

/** The key at `keys` in that entry of the config whose `dir` stands at `dirSpan`. */
function spanInEntry({ text }: SourceText, dirSpan: Span, keys: KeyPath): Span {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  const entry = tree && findNodeAtOffset(tree, dirSpan.start)?.parent?.parent;
  const key = entry && findNodeAtLocation(entry, [...keys])?.parent?.children?.[0];
  return key ? { start: key.offset, end: key.offset + key.length } : dirSpan;
}
