/**
 * All that a generator may ask about the project. A view records what it is asked as the dependencies
 * of its task, so that the task runs again when one of the answers may have changed.
 */
import { dirname, join } from 'node:path';
import type { Link } from '../dart/lexical/directives.js';
import type { Summary } from '../dart/lexical/summary.js';
import type { Declaration, Declared } from '../dart/outline/outline.js';
import { Problem } from '../diagnostics/diagnostic.js';
import { unlessProblem } from '../diagnostics/unless-problem.js';
import { freezedCaseNamed } from '../interop/freezed/case-classes.js';
import type { FileStyle, Lints } from '../lints/rules.js';
import { withResolvableAnnotations } from './constants/annotations.js';
import { converterMarker, convertersKey } from './converter-index.js';
import { decodeSettings, type SourceFile } from './files/encoding.js';
import { childPath, relativePath } from './files/paths.js';
import { parseYaml } from './files/yaml.js';
import { memoized } from './memoized.js';
import type { DartFile, Project } from './project.js';
import type { Lookup, Origin, ExportedNames, Resolver } from './resolve/resolver.js';

/**
 * What a task has read through its view. While none of it changes, the task gives the same result.
 */
export interface Dependencies {
  readonly contents: Set<string>;
  readonly summaries: Set<string>;
  /** The result of each look-up, by library and name. */
  readonly lookups: Map<string, Map<string, Lookup>>;
}

export class View {
  readonly dependencies: Dependencies = {
    contents: new Set(),
    summaries: new Set(),
    lookups: new Map(),
  };
  private readonly resolvable = new Map<Declaration, Declaration>();
  /** An import asks for the page again for each member that it prints. */
  private lastPage: { readonly path: string; readonly page: FileStyle } | undefined;

  /** The resolver is asked for at each use, because a step of an import that renames a class replaces it. */
  constructor(
    private readonly project: Project,
    private readonly resolver: () => Resolver,
  ) {}

  lookup(library: string, name: string): Lookup {
    const { lookups, summaries } = this.dependencies;
    let asked = lookups.get(library);
    if (!asked) {
      lookups.set(library, (asked = new Map<string, Lookup>()));
      summaries.add(library);
    }
    const lookup = this.resolver().lookup(library, name);
    asked.set(name, lookup);
    return lookup;
  }

  /** The names in scope, to suggest one in an error. This is not recorded as a dependency. */
  namesIn(library: string): string[] {
    return this.resolver().namesIn(library);
  }

  /** What one import or export of `library` gives for `name`. It is for refactors, and is not recorded. */
  lookupThrough(library: string, link: Link, name: string): Lookup {
    return this.resolver().lookupThrough(library, link, name);
  }

  /** All that an import or export may give, whatever `show` and `hide` say. It is not recorded. */
  exportedNamesOf(library: string, link: Link): ExportedNames {
    return this.resolver().exportedNamesOf(library, link);
  }

  bytes(path: string): Buffer | undefined {
    return this.dependingOn('contents', path).files.bytes(path);
  }

  source(path: string): SourceFile | undefined {
    return this.dependingOn('contents', path).files.source(path);
  }

  /** Like `source`, but a file that does not exist yet has an empty text. */
  sourceOrEmpty(path: string): SourceFile {
    return this.source(path) ?? { path, text: '', bom: false };
  }

  /** False for a file that is not UTF-8, is too large, or may not be read. */
  isReadable(path: string): boolean {
    return unlessProblem(() => this.summary(path) !== undefined, false);
  }

  /** Like `source`, but it is also undefined for a file that is not `isReadable`. */
  readableSource(path: string): SourceFile | undefined {
    return unlessProblem(() => this.source(path), undefined);
  }

  dartFile(path: string): DartFile | undefined {
    return this.dependingOn('contents', path).dartFile(path);
  }

  summary(path: string): Summary | undefined {
    return this.dependingOn('summaries', path).summary(path);
  }

  /** A library's own file, then its parts. */
  libraryFiles(library: string): string[] {
    return this.dependingOn('summaries', library).libraryFiles(library);
  }

  imports(library: string): readonly Link[] {
    return this.dependingOn('summaries', library).links(library, 'import');
  }

  libraryOf(path: string): string | undefined {
    const library = this.dependingOn('summaries', path).libraryOf(path);
    this.dependencies.summaries.add(library ?? path);
    return library;
  }

  /**
   * The files whose converters apply to the classes at `path`: those in its package's `lib`, and those
   * in its own top folder, such as `test`. A file at the package's root may have converters of its own.
   */
  converterFiles(path: string): string[] {
    const root = this.packageRoot(path);
    const [top = '', below] = relativePath(root, path).split('/');
    const isInOtherTop = below !== undefined && top !== '..' && top !== 'lib';
    const found = (isInOtherTop ? ['lib', top] : ['lib']).flatMap((name) => {
      const folder = childPath(root, name);
      return this.dependingOn('summaries', convertersKey(folder)).converters.filesIn(folder);
    });
    const beside =
      below === undefined && converterMarker.test(this.source(path)?.text ?? '') ? [path] : [];
    return [...found.filter((file) => this.packageRoot(file) === root), ...beside];
  }

  resolveUri(from: string, uri: string): string | undefined {
    return this.project.packages.resolve(from, uri);
  }

  packageRoot(path: string): string {
    return this.project.packages.of(dirname(path)).root;
  }

  /** The value of a YAML file in the package of `path`. Undefined if there is no such file. */
  packageYaml(path: string, name: string): unknown {
    return this.yaml(join(this.packageRoot(path), name));
  }

  yaml(path: string): unknown {
    const bytes = this.bytes(path);
    return bytes && memoized(parsedYaml, bytes, () => parseYaml(decodeSettings(path, bytes)));
  }

  isPublishable(path: string): boolean {
    return this.project.packages.of(dirname(path)).isPublishable ?? false;
  }

  dependsOn(path: string, name: string): boolean {
    return this.project.packages.of(dirname(path)).dependencies?.includes(name) ?? false;
  }

  /** The lower bound of the SDK in the file's package, as major and minor. */
  languageVersion(path: string): readonly [number, number] | undefined {
    return this.project.packages.of(dirname(path)).languageVersion;
  }

  lints(path: string): Lints {
    return this.project.packages.analysisOptions(dirname(path)).lints;
  }

  /** How the formatter lays the file out, and what the project's other tools expect of it. */
  page(path: string): FileStyle {
    if (this.lastPage?.path !== path) this.lastPage = { path, page: this.findPage(path) };
    return this.lastPage.page;
  }

  private findPage(path: string): FileStyle {
    const { packages, countsForCoverage } = this.project;
    const folder = dirname(path);
    const [major, minor] = packages.of(folder).languageVersion ?? [];
    const { pageWidth, lints } = packages.analysisOptions(folder);
    return {
      width: pageWidth,
      style: major === 3 && minor === 7 ? '3.7' : 'latest',
      lints,
      countsForCoverage,
    };
  }

  /** Records a dependency on the file, and gives the project to read it from. */
  private dependingOn(part: 'contents' | 'summaries', path: string): Project {
    this.dependencies[part].add(path);
    return this.project;
  }

  /**
   * The declaration that a look-up has led to. A syntax error inside it is thrown, and one elsewhere in
   * its file does not matter.
   */
  declared({ library, file }: Origin, name: string): Declared | undefined {
    const dartFile = file === undefined ? undefined : this.dartFile(file);
    if (!dartFile) return undefined;
    const { source, outline } = dartFile;
    const declaration =
      declarationsByName(outline.declarations).get(name) ?? freezedCaseNamed(source, outline, name);
    if (outline.error && (declaration?.damaged ?? true)) throw new Problem(outline.error);
    return declaration && this.resolved({ library, source, declaration });
  }

  /** A declaration of an outline as `declared` gives it: with annotations that can be resolved. */
  resolved(declared: Declared): Declared {
    const declaration =
      this.resolvable.get(declared.declaration) ?? withResolvableAnnotations(this, declared);
    this.resolvable.set(declared.declaration, declaration);
    return { ...declared, declaration };
  }

  /** Whether the library imports its own package by `package:` URIs. */
  usesPackageUris(library: string): boolean {
    const [name] = this.project.packages.packageWith(library, library) ?? [];
    const own = `package:${name}/`;
    return name !== undefined && this.imports(library).some(({ uri }) => uri.startsWith(own));
  }

  /**
   * The URI for importing `target` into `library`. Whether it is a `package:` URI is decided by the
   * project's lints, or else by `asPackage`, or else by the library's other imports.
   */
  importUriFor(library: string, target: string, asPackage?: boolean): string {
    const lints = this.lints(library);
    if (lints.has('always_use_package_imports')) return this.uriFor(library, target, true);
    return this.uriFor(library, target, lints.has('prefer_relative_imports') ? false : asPackage);
  }

  /** The URI by which `library` can name `target`, by default in the style of its imports. */
  uriFor(library: string, target: string, asPackage?: boolean): string {
    if (target.startsWith('dart:')) return target;
    const isRelative = !(asPackage ?? this.usesPackageUris(library));
    return this.project.packages.uriFor(library, target, isRelative);
  }

  relativePath(path: string): string {
    return relativePath(this.project.root, path);
  }
}

const parsedYaml = new WeakMap<Buffer, unknown>();
const indexes = new WeakMap<readonly Declaration[], Map<string, Declaration>>();

function declarationsByName(declarations: readonly Declaration[]): Map<string, Declaration> {
  return memoized(
    indexes,
    declarations,
    () => new Map(declarations.map((each) => [each.name, each])),
  );
}
