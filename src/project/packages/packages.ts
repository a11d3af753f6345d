/** Which package a file is in, and where its `package:` URIs lead, with or without `pub get`. */
import { dirname, join, resolve } from 'node:path';
import { decodeSettings } from '../files/encoding.js';
import { at, keysAt, textAt } from '../files/parsed-values.js';
import { foldersUpFrom, isWithin, pathOfUri, relativePath, uriOf } from '../files/paths.js';
import { projectPath } from '../files/real-paths.js';
import { parseYaml } from '../files/yaml.js';
import { memoized } from '../memoized.js';
import { readAnalysisOptions, type AnalysisOptions } from './analysis-options.js';
import { overridesName, type FolderReader } from './member-lists.js';
import { workspaceAround } from './member-packages.js';
import { readPackageConfig } from './package-config.js';

export interface Package {
  /** Absent for files that no pubspec.yaml covers. */
  readonly name?: string;
  readonly root: string;
  /** The lower bound of the SDK, as major and minor. */
  readonly languageVersion?: readonly [number, number];
  /** Whether it has a version and does not say `publish_to: none`. */
  readonly isPublishable?: boolean;
  /**
   * The names of its dependencies as `pub add` takes them, with `dev:` before those for
   * development.
   */
  readonly dependencies?: readonly string[];
  /** From a package's name to its `lib` folder, which may be spelled through a link. */
  readonly libraries: ReadonlyMap<string, string>;
}

export class Packages {
  private readonly packages = new Map<string, Package>();
  private readonly options = new Map<string, AnalysisOptions>();
  private readonly documents = new Map<string, unknown>();
  private readonly configs = new Map<string, ReadonlyMap<string, string> | undefined>();
  private readonly spellings = new Map<string, string>();
  /** The file that a URI leads to, by the folder in which the URI is written. */
  private readonly targets = new Map<string, Map<string, string | undefined>>();
  /** The results of `packageWith`, by the folders of its two files. */
  private readonly owners = new Map<string, Map<string, readonly [string, string] | undefined>>();

  /**
   * `folders` are those that the config names. A downloaded package has no list of packages of its
   * own, so its imports are resolved through the packages of these folders.
   */
  constructor(
    private readonly root: string,
    private readonly folders: readonly string[],
    private readonly files: FolderReader,
  ) {}

  forget(): void {
    for (const each of [
      this.packages,
      this.options,
      this.documents,
      this.configs,
      this.spellings,
      this.targets,
      this.owners,
    ])
      each.clear();
  }

  /** The package of the files in `folder`. */
  of(folder: string): Package {
    return memoized(this.packages, folder, () => {
      const pubspec = this.yaml(join(folder, 'pubspec.yaml'));
      if (pubspec !== undefined) return this.load(folder, pubspec);
      if (dirname(folder) !== folder) return this.of(dirname(folder));
      return { root: this.root, libraries: this.recordedLibraries(this.root) };
    });
  }

  /** The file that `uri` means in the file `from`. Undefined for `dart:` and for unknown packages. */
  resolve(from: string, uri: string): string | undefined {
    const folder = dirname(from);
    const known = memoized(this.targets, folder, () => new Map());
    return memoized(known, uri, () => this.targetOf(folder, uri));
  }

  private targetOf(folder: string, uri: string): string | undefined {
    const [, name, inside = ''] = /^package:([^/]+)\/(.*)$/.exec(uri) ?? [];
    const path = pathOfUri(name === undefined ? uri : inside);
    if (path === undefined) return undefined;
    if (name === undefined) return resolve(folder, path);
    const lib = this.of(folder).libraries.get(name) ?? this.libKnownToProject(name);
    return lib === undefined ? undefined : resolve(this.inProjectSpelling(lib), path);
  }

  /**
   * The `projectPath` of a `lib` folder. It is found on first use, because an app lists hundreds of
   * packages.
   */
  private inProjectSpelling(lib: string): string {
    return memoized(this.spellings, lib, () => {
      const spelled = projectPath(lib);
      // Reading through the link lets the cache notice when it comes to lead to another version.
      if (spelled !== lib) this.files.bytes(join(dirname(lib), 'pubspec.yaml'));
      return spelled;
    });
  }

  private libKnownToProject(name: string): string | undefined {
    const known = [this.root, ...this.folders].map((folder) => this.of(folder));
    return known.find(({ libraries }) => libraries.has(name))?.libraries.get(name);
  }

  /** How the file `from` can import `path`. Within one `lib`, it may be relative. */
  uriFor(from: string, path: string, preferRelative: boolean): string {
    const [name, lib] = this.packageWith(from, path) ?? [];
    if (lib === undefined || (preferRelative && isWithin(lib, from))) {
      return uriOf(relativePath(dirname(from), path));
    }
    return `package:${name ?? ''}/${uriOf(relativePath(lib, path))}`;
  }

  /** The name and the `lib` folder of the package that holds `path`, as the file `from` knows it. */
  packageWith(from: string, path: string): readonly [name: string, lib: string] | undefined {
    const [folder, target] = [dirname(from), dirname(path)];
    const known = memoized(this.owners, folder, () => new Map());
    return memoized(known, target, () => {
      const libraries = [...this.of(folder).libraries];
      return (
        libraries.find(([, lib]) => isWithin(lib, target)) ??
        libraries
          .map(([name, lib]) => [name, this.inProjectSpelling(lib)] as const)
          .find(([, lib]) => isWithin(lib, target))
      );
    });
  }

  /** The options for the files in `folder`, which come from the nearest analysis_options.yaml. */
  analysisOptions(folder: string): AnalysisOptions {
    return memoized(this.options, folder, () => {
      const path = join(folder, 'analysis_options.yaml');
      if (this.yaml(path) === undefined && dirname(folder) !== folder)
        return this.analysisOptions(dirname(folder));
      return readAnalysisOptions(path, {
        yaml: (file) => this.yaml(file),
        resolve: (from, uri) => this.resolve(from, uri),
      });
    });
  }

  private load(root: string, pubspec: unknown): Package {
    const name = textAt(pubspec, 'name');
    const libraries = new Map(this.recordedLibraries(root));
    for (const [dependency, lib] of this.librariesBeforePubGet(root, pubspec))
      if (!libraries.has(dependency)) libraries.set(dependency, lib);
    if (name !== undefined) libraries.set(name, join(root, 'lib'));
    // The upper bound may come first, as in `<4.0.0 >=2.18.0`.
    const bound = /(?<![\d.]|<=?\s*)(\d+)\.(\d+)/.exec(textAt(pubspec, 'environment', 'sdk') ?? '');
    const languageVersion = bound ? ([Number(bound[1]), Number(bound[2])] as const) : undefined;
    const isPublishable =
      at(pubspec, 'version') !== undefined && at(pubspec, 'publish_to') !== 'none';
    const dependencies = [
      ...keysAt(pubspec, 'dependencies'),
      ...keysAt(pubspec, 'dev_dependencies').map((each) => `dev:${each}`),
    ];
    return { name, root, languageVersion, isPublishable, dependencies, libraries };
  }

  /**
   * The `lib` folders that can be found without `pub get`: those of `path` dependencies, and of the
   * other packages in the workspace. Of two with one name, the first counts. There is no search if
   * `pub get` has recorded all that the package needs.
   */
  private librariesBeforePubGet(root: string, pubspec: unknown): [name: string, lib: string][] {
    const recorded = this.recordedLibraries(root);
    const needed = [
      textAt(pubspec, 'name') ?? '',
      ...keysAt(pubspec, 'dependencies'),
      ...keysAt(pubspec, 'dev_dependencies'),
    ];
    if (needed.every((name) => recorded.has(name))) return [];
    const overrides = at(this.yaml(join(root, overridesName)), 'dependency_overrides');
    const byPath = [
      overrides ?? at(pubspec, 'dependency_overrides'),
      at(pubspec, 'dependencies'),
      at(pubspec, 'dev_dependencies'),
    ].flatMap((section) =>
      keysAt(section).map((name) => ({ name, root: textAt(section, name, 'path') })),
    );
    return [...byPath, ...workspaceAround(root, this.files)].flatMap((other) =>
      other.name === undefined || other.root === undefined
        ? []
        : [[other.name, resolve(root, other.root, 'lib')]],
    );
  }

  /** The `lib` folders that `pub get` has recorded. In a workspace, its record lies further up. */
  private recordedLibraries(root: string): ReadonlyMap<string, string> {
    for (const folder of foldersUpFrom(root)) {
      const path = join(folder, '.dart_tool', 'package_config.json');
      const libraries = memoized(this.configs, path, () => {
        const bytes = this.files.bytes(path);
        return bytes && readPackageConfig(path, bytes);
      });
      if (libraries) return libraries;
    }
    return new Map();
  }

  /** The value of a YAML file: undefined if the file is missing, and null if it is empty. */
  private yaml(path: string): unknown {
    return memoized(this.documents, path, () => {
      const bytes = this.files.bytes(path);
      return bytes && parseYaml(decodeSettings(path, bytes));
    });
  }
}
