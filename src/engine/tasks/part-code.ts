/** Runs the generators that stand in for build_runner's builders on one library. */
import { partGeneratorTypes, type PartGeneratorType } from '../../config/config.js';
import { entryFor } from '../../config/coverage.js';
import type { Declared } from '../../dart/outline/outline.js';
import { contains, Problem } from '../../diagnostics/diagnostic.js';
import type {
  BuilderOptions,
  PartCode,
  PartContext,
} from '../../generators/parts/part-generator.js';
import { partGenerators } from '../../generators/registry.js';
import { requireBuildYamlShape } from '../../interop/build_runner/build-yaml-shape.js';
import { builderSettings } from '../../interop/build_runner/build-yaml.js';
import { builderVersion, parseVersion } from '../../interop/build_runner/builder-version.js';
import { isNamedAsPartOf, partPathOf } from '../../interop/build_runner/part-names.js';
import { isWithin, relativePath } from '../../project/files/paths.js';
import { lockOf } from '../../project/packages/lock-file.js';
import type { View } from '../../project/view.js';
import { optionsOfBuildYaml, placeInBuildYaml, withOptionsOfConfig } from './builder-options.js';
import type { TaskContext } from './task.js';

/** The path of the generator's part, if the library declares one inside its own package. */
export function declaredPart(
  view: View,
  library: string,
  type: PartGeneratorType,
): string | undefined {
  const files = view.libraryFiles(library);
  const beside = partPathOf(library, type);
  if (files.includes(beside)) return beside;
  return files.find(
    (path) => isNamedAsPartOf(library, type, path) && isWithin(view.packageRoot(library), path),
  );
}

export function declaresPart(view: View, library: string, type: PartGeneratorType): boolean {
  return declaredPart(view, library, type) !== undefined;
}

/** The generator's code for the library. The owner of each piece is a declaration of the user's. */
export function generatePartCode(
  context: TaskContext,
  type: PartGeneratorType,
  library: string,
): PartCode[] {
  const settings = settingsFor(context, type, library);
  if (!settings) return [];
  const { view, warn } = context;
  const written = handWrittenDeclarations(view, library);
  const shared = { view, library, warn, declarations: written };
  const implied = partGeneratorTypes.slice(0, partGeneratorTypes.indexOf(type)).flatMap((other) => {
    const earlier = settingsFor(context, other, library);
    return (earlier && partGenerators[other].impliedClasses?.({ ...shared, ...earlier })) ?? [];
  });
  const owners = new Map(implied.map(({ declared, owner }) => [declared, owner]));
  const declarations = written.flatMap((owner) => [
    owner,
    ...implied.filter((each) => each.owner === owner).map(({ declared }) => declared),
  ]);
  return partGenerators[type]
    .generate({ ...shared, ...settings, declarations })
    .map(({ owner, code }) => ({ owner: owners.get(owner) ?? owner, code }));
}

/** Undefined if the config or build.yaml leaves the library out. */
function settingsFor(
  { config, view }: TaskContext,
  type: PartGeneratorType,
  library: string,
): Pick<PartContext, keyof BuilderOptions | 'version'> | undefined {
  const entry = entryFor(config, type, library);
  if (!entry) return undefined;
  const root = view.packageRoot(library);
  const buildYaml = view.packageYaml(library, 'build.yaml');
  requireBuildYamlShape(buildYaml, (keys) => placeInBuildYaml(view, root, keys));
  const { isEnabled, options } = builderSettings(buildYaml, type, relativePath(root, library));
  if (!isEnabled) return undefined;
  return {
    ...withOptionsOfConfig(optionsOfBuildYaml(view, root, type, options), config, entry),
    version: parseVersion(entry.options.version) ?? installedVersion(view, type, library),
  };
}

function installedVersion(view: View, builder: string, library: string): PartContext['version'] {
  const pubspec = view.packageYaml(library, 'pubspec.yaml');
  return builderVersion(builder, lockOf(view, view.packageRoot(library), pubspec), pubspec);
}

function handWrittenDeclarations(view: View, library: string): Declared[] {
  const generated = partGeneratorTypes.map((type) => declaredPart(view, library, type));
  return view
    .libraryFiles(library)
    .filter((path) => !generated.includes(path))
    .flatMap((path) => {
      const file = view.dartFile(path);
      if (!file) return [];
      const { source, outline } = file;
      if (outline.error) throw new Problem(outline.error);
      return outline.declarations
        .filter(
          (declaration) =>
            !outline.regions.some(
              (region) => region.record.has(declaration.name) && contains(region, declaration),
            ),
        )
        .map((declaration) => view.resolved({ library, source, declaration }));
    });
}
