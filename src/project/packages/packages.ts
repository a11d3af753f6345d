/** Which package a file is in, and where its `package:` URIs lead, with or without `pub get`. */
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { problemWithFile } from '../../diagnostics/diagnostic.js';
import type { Lints } from '../../lints/rules.js';
import { decodeSettings } from '../files/encoding.js';
import { at, keysAt, textAt } from '../files/parsed-values.js';
import { foldersUpFrom, isWithin, pathOfUri, relativePath, uriOf } from '../files/paths.js';
import { projectPath } from '../files/real-paths.js';
import { parseYaml } from '../files/yaml.js';
import { memoized } from '../memoized.js';
import { readLints } from './analysis-options.js';
import type { FolderReader } from './member-lists.js';
import { workspaceAround } from './member-packages.js';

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

const defaultPageWidth = 80;

export class Packages {
  private readonly packages = new Map<string, Package>();
  private readonly widths = new Map<string, number>();
  private readonly rules = new Map<string, Lints>();
  private readonly documents = new Map<string, unknown>();
  private readonly configs = new Map<string, ReadonlyMap<string, string> | undefined>();
  private readonly spellings = new Map<string, string>();
  /** By a folder and a URI in one of its files, where that leads. */
  private readonly targets = new Map<string, Map<string, string | undefined>>();
  /** By two folders, the package through which a file in the first reaches one in the second. */
  private readonly owners = new Map<string, Map<string, readonly [string, string] | undefined>>();

  /** `folders` are those that the config names. Their packages serve their dependencies' files too. */
  constructor(
    private readonly root: string,
    private readonly folders: readonly string[],
    private readonly files: FolderReader,
  ) {}

  forget(): void {
    for (const each of [
      this.packages,
      this.widths,
      this.rules,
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
      return { root: this.root, libraries: this.configured(this.root) };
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
    const lib = this.of(folder).libraries.get(name) ?? this.anywhere(name);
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

  private anywhere(name: string): string | undefined {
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

  /** The formatter's page width for the files in `folder`: the nearest analysis_options.yaml decides. */
  pageWidth(folder: string): number {
    return memoized(this.widths, folder, () => {
      const path = join(folder, 'analysis_options.yaml');
      if (this.yaml(path) !== undefined) return this.widthIn(path, []) ?? defaultPageWidth;
      return dirname(folder) === folder ? defaultPageWidth : this.pageWidth(dirname(folder));
    });
  }

  /** The lints for the files in `folder`, which the nearest analysis_options.yaml decides too. */
  lints(folder: string): Lints {
    return memoized(this.rules, folder, () => {
      const path = join(folder, 'analysis_options.yaml');
      if (this.yaml(path) === undefined && dirname(folder) !== folder)
        return this.lints(dirname(folder));
      return readLints(path, {
        yaml: (file) => this.yaml(file),
        resolve: (from, uri) => this.resolve(from, uri),
      });
    });
  }

  private widthIn(path: string, including: readonly string[]): number | undefined {
    const isEndless = including.includes(path) || including.length > 100;
    const options = isEndless ? undefined : this.yaml(path);
    const own = at(options, 'formatter', 'page_width');
    if (typeof own === 'number' && Number.isInteger(own) && own > 0) return own;
    const widths = [at(options, 'include')].flat().map((uri) => {
      const included = typeof uri === 'string' ? this.resolve(path, uri) : undefined;
      return included === undefined ? undefined : this.widthIn(included, [...including, path]);
    });
    return widths.findLast((width) => width !== undefined);
  }

  private load(root: string, pubspec: unknown): Package {
    const name = textAt(pubspec, 'name');
    const libraries = new Map(this.configured(root));
    for (const section of ['dependency_overrides', 'dependencies', 'dev_dependencies']) {
      for (const dependency of keysAt(pubspec, section)) {
        const path = textAt(pubspec, section, dependency, 'path');
        if (path === undefined || libraries.has(dependency)) continue;
        libraries.set(dependency, resolve(root, path, 'lib'));
      }
    }
    for (const [sibling, lib] of this.unrecordedSiblings(root, pubspec))
      if (!libraries.has(sibling)) libraries.set(sibling, lib);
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

  /** The other packages of its workspace. The search is saved where `pub get` is up to date. */
  private unrecordedSiblings(root: string, pubspec: unknown): [name: string, lib: string][] {
    const recorded = this.configured(root);
    const needed = [
      textAt(pubspec, 'name') ?? '',
      ...keysAt(pubspec, 'dependencies'),
      ...keysAt(pubspec, 'dev_dependencies'),
    ];
    if (needed.every((name) => recorded.has(name))) return [];
    return workspaceAround(root, this.files).flatMap((sibling) =>
      sibling.name === undefined ? [] : [[sibling.name, join(sibling.root, 'lib')]],
    );
  }

  /** What `pub get` recorded. In a workspace, that is in a folder further up. */
  private configured(root: string): ReadonlyMap<string, string> {
    for (const folder of foldersUpFrom(root)) {
      const path = join(folder, '.dart_tool', 'package_config.json');
      const libraries = memoized(this.configs, path, () => this.readConfig(path));
      if (libraries) return libraries;
    }
    return new Map();
  }

  private readConfig(path: string): Map<string, string> | undefined {
    const bytes = this.files.bytes(path);
    if (!bytes) return undefined;
    try {
      const entries = at(JSON.parse(decodeSettings(path, bytes).text), 'packages') as unknown[];
      return new Map(
        entries.map((entry) => {
          const rootUri = (textAt(entry, 'rootUri') ?? '').replace(/\/?$/, '/');
          const lib = new URL(
            textAt(entry, 'packageUri') ?? '',
            new URL(rootUri, pathToFileURL(path)),
          );
          return [textAt(entry, 'name') ?? '', resolve(fileURLToPath(lib))];
        }),
      );
    } catch {
      throw problemWithFile(
        'invalid-config',
        path,
        'is not a valid package list',
        "Run 'dart pub get'.",
      );
    }
  }

  /** The value of a YAML file: undefined if the file is missing, and null if it is empty. */
  private yaml(path: string): unknown {
    return memoized(this.documents, path, () => {
      const bytes = this.files.bytes(path);
      return bytes && parseYaml(decodeSettings(path, bytes));
    });
  }
}
