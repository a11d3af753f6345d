/** Proposes the edits that move one package from build_runner's freezed and json_serializable to dartgen. */
import { partGeneratorTypes, type Config, type PartGeneratorType } from '../../config/config.js';
import { covers } from '../../config/coverage.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { combiningBuilder } from '../../interop/build_runner/build-yaml.js';
import { sharedPartOf } from '../../interop/build_runner/part-names.js';
import type { SourceFile } from '../../project/files/encoding.js';
import type { View } from '../../project/view.js';
import { configText, entriesFor, existingEntries } from './config.js';
import {
  editedBuildYaml,
  editedPubspec,
  importsPackage,
  missingAnnotationPackages,
} from './dependencies.js';
import { withoutDirectives } from './directives.js';
import { asEntry } from './folders.js';
import { classNeedingFreezed2 } from './freezed-version.js';
import { annotatedLibraries, type Library, type MovedPart } from './libraries.js';
import { mayWriteSharedParts, otherBuilders, type OtherBuilder } from './other-builders.js';
import { activeTargets, dependsOn, versionOption, type BuiltPackage } from './package.js';
import { hasPartOfUnknownBuilder, isPartOfBuilder, isSharedPart } from './part-owners.js';
import { refuseRenamedParts, refuseTwoWriters } from './refusals.js';
import { withSharedPartSources } from './shared-part-sources.js';
import { unreadSettingWarnings } from './unread-settings.js';

export interface Migration {
  readonly files: readonly SourceFile[];
  readonly deleted: readonly string[];
  /** The libraries whose code dartgen now writes. */
  readonly libraries: readonly Library[];
  readonly parts: readonly MovedPart[];
  /** The files to generate for. They include libraries that are marked, but declare no part. */
  readonly sources: readonly string[];
  /** The parts that stay as they are, because the builder was told to leave their library out. */
  readonly excludedParts: readonly string[];
  /** The builders that build_runner no longer runs. None if dartgen had taken over before. */
  readonly replaced: readonly PartGeneratorType[];
  /** The packages that the pubspec gains, those that it loses, and the builders that it keeps. */
  readonly added: readonly string[];
  readonly removed: readonly string[];
  readonly kept: readonly string[];
  readonly otherBuilders: readonly OtherBuilder[];
  readonly besideBuildRunner: boolean;
  /** The class for whose sake the config follows freezed 2, though the package asks for a newer one. */
  readonly freezed2Class?: string;
  readonly warnings: readonly Diagnostic[];
}

export interface MigrationRequest {
  readonly built: BuiltPackage;
  readonly config: Config;
  readonly configPath: string;
  readonly inPlace: boolean;
}

/** Undefined if the package has nothing to move. Throws a `Problem` if it cannot move. */
export function proposeMigration(view: View, request: MigrationRequest): Migration | undefined {
  const { built, config, configPath, inPlace } = request;
  const isNeededByCode = (type: PartGeneratorType): boolean =>
    dependsOn(built, type) && importsPackage(view, built, type);
  const replaced = partGeneratorTypes.filter(
    (type) =>
      activeTargets(built, type).length > 0 &&
      !(isNeededByCode(type) && existingEntries(config, built, type).length > 0),
  );
  const existing = (inPlace ? partGeneratorTypes : replaced).flatMap((type) =>
    existingEntries(config, built, type),
  );
  if (replaced.length === 0 && existing.length === 0) return undefined;

  const annotated = annotatedLibraries(view, built);
  const hasForeignParts = annotated.some((library) => hasPartOfUnknownBuilder(view, library));
  const usesBuildRunner = dependsOn(built, 'build_runner') || replaced.length > 0;
  const others = usesBuildRunner ? otherBuilders(view, built, hasForeignParts) : [];
  const kept = replaced.filter(isNeededByCode);
  refuseTwoWriters(built, replaced, kept, others);
  refuseRenamedParts(built, replaced);
  const hasSharedPartBuilder = others.some(mayWriteSharedParts);

  const mayBeOutdated =
    replaced.includes('freezed') &&
    Number.parseInt(versionOption(view, built, 'freezed') ?? '3') >= 3;
  const freezed2Class = mayBeOutdated ? classNeedingFreezed2(view, annotated) : undefined;
  const entries = replaced.flatMap((type) => {
    const version = type === 'freezed' && freezed2Class ? '2' : versionOption(view, built, type);
    return entriesFor(config, built, annotated, type, version);
  });
  const generators = [
    ...existing,
    ...entries.map((entry) => asEntry(entry, entry.exclude, entry.type)),
  ];
  const isCovered = ({ source }: Library, type: PartGeneratorType): boolean =>
    generators.some((entry) => entry.type === type && covers(config, entry, source.path));
  const all = annotated.flatMap((library) =>
    library.parts
      .filter((part) => isPartOfBuilder(view, library, part))
      .map((part) => ({
        ...part,
        library,
        isInPlace: inPlace && !isSharedPart(view, library, part, hasSharedPartBuilder),
      })),
  );
  const parts = all.filter(({ library, type }) => isCovered(library, type));

  const added = missingAnnotationPackages(view, built, replaced);
  const removed = [
    ...replaced.filter((type) => !kept.includes(type)),
    ...(replaced.length > 0 && others.length === 0 ? ['build_runner'] : []),
  ].filter((name) => dependsOn(built, name));
  // Listing the combining builder makes it run, and then it deletes each .g.dart that it cannot make.
  const unlisted = replaced.length === 0 || hasSharedPartBuilder ? [] : [combiningBuilder];
  const reduced = built.buildYaml && editedBuildYaml(built.buildYaml, [...replaced, ...unlisted]);
  const buildYaml =
    reduced && hasSharedPartBuilder ? withSharedPartSources(reduced, built.root, parts) : reduced;
  const mode = { inPlace, besideBuildRunner: hasSharedPartBuilder };
  const text = configText(view, config, built, { added: entries, existing }, mode);
  const inlined = parts.filter(({ isInPlace }) => isInPlace);
  const libraries = [...new Set(parts.map(({ library }) => library))];
  const files = [
    ...(generators.length > 0
      ? [{ bom: false, ...view.source(configPath), path: configPath, text }]
      : []),
    editedPubspec(view, built, { added, removed }),
    ...(buildYaml ? [buildYaml] : []),
    ...libraries.map((library) =>
      withoutDirectives(library.source, ({ kind, uri }) =>
        inlined.some(
          (part) => part.library === library && kind === 'part' && part.directive.uri === uri,
        ),
      ),
    ),
  ].filter((file) => file.text !== view.source(file.path)?.text);
  const deleted = [
    ...(built.buildYaml && !buildYaml ? [built.buildYaml.source.path] : []),
    ...inlined.flatMap(({ path, type, library }) =>
      type === 'freezed' ? path : [path, sharedPartOf(library.source.path)],
    ),
  ];
  if (files.length === 0 && replaced.length === 0) return undefined;
  const moved = new Set(parts);
  return {
    files,
    deleted: [...new Set(deleted)].filter((path) => view.bytes(path)),
    libraries,
    parts,
    sources: annotated
      .filter((library) => partGeneratorTypes.some((type) => isCovered(library, type)))
      .flatMap((library) => library.files),
    excludedParts: all
      .filter((part) => !moved.has(part) && replaced.includes(part.type))
      .map(({ path }) => path),
    replaced,
    added,
    removed,
    kept,
    otherBuilders: others,
    freezed2Class,
    warnings: unreadSettingWarnings(view, built, replaced),
    besideBuildRunner: hasSharedPartBuilder,
  };
}
