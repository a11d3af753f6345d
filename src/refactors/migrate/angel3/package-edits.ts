/** Edits the config, pubspec.yaml and build.yaml of a package whose models are converted. */
import { dirname } from 'node:path';
import { partGeneratorTypes, type Config } from '../../../config/config.js';
import { entryFor } from '../../../config/coverage.js';
import { readHeader } from '../../../dart/lexical/directives.js';
import {
  annotationPackage,
  builderKeys,
  generatorPackage,
} from '../../../interop/angel3_serialize/names.js';
import type { SourceFile } from '../../../project/files/encoding.js';
import { relativePath } from '../../../project/files/paths.js';
import type { View } from '../../../project/view.js';
import { withEntries } from '../config-edits.js';
import { currentConfigText } from '../config.js';
import { editedBuildYaml, editedPubspec } from '../dependencies.js';
import { otherBuilders } from '../other-builders.js';
import { dependsOn, type BuiltPackage } from '../package.js';

/** The config with a generator for each folder of `paths` that has none. Undefined if all have one. */
export function configCovering(
  view: View,
  { built, config, configPath }: { built: BuiltPackage; config: Config; configPath: string },
  paths: readonly string[],
): SourceFile | undefined {
  const folders = paths
    .filter((path) => !entryFor(config, 'model', path))
    .map((path) => relativePath(config.root, dirname(path)) || '.');
  if (folders.length === 0) return undefined;
  const entries = [...new Set(folders)].map((dir) => ({ dir, type: 'model' }));
  const text = withEntries(currentConfigText(view, config, built), entries);
  return { ...view.sourceOrEmpty(configPath), text };
}

/** The packages that code gets through angel3_serialize, and may import without depending on them. */
const broughtAlong = ['angel3_model', 'collection', 'meta', 'quiver'];

/** Takes the builder out of a package whose last model is converted. `rewritten` are its new Dart files. */
export function withoutBuilder(
  view: View,
  built: BuiltPackage,
  rewritten: readonly SourceFile[],
): { files: SourceFile[]; deleted: string[]; removed: string[] } {
  const uris = built.dartFiles.flatMap((path) => {
    const text = rewritten.find((file) => file.path === path)?.text;
    const links = text === undefined ? view.summary(path)?.links : readHeader(text).directives;
    return (links ?? []).map(({ uri }) => uri);
  });
  const needsAnnotations = [
    annotationPackage,
    ...broughtAlong.filter((name) => !dependsOn(built, name)),
  ].some((name) => uris.some((uri) => uri.startsWith(`package:${name}/`)));
  const buildYaml = built.buildYaml && editedBuildYaml(built.buildYaml, builderKeys);
  const needsBuildRunner =
    partGeneratorTypes.some((type) => dependsOn(built, type)) ||
    otherBuilders(view, built, false).some(({ name }) => name !== generatorPackage);
  const removed = [
    ...(needsAnnotations ? [] : [annotationPackage]),
    generatorPackage,
    ...(needsBuildRunner ? [] : ['build_runner']),
  ].filter((name) => dependsOn(built, name));
  return {
    files: [editedPubspec(view, built, { added: [], removed }), ...(buildYaml ? [buildYaml] : [])],
    deleted: built.buildYaml && !buildYaml ? [built.buildYaml.source.path] : [],
    removed,
  };
}
