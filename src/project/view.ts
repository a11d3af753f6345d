/** All that a generator may ask about the project. */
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

  constructor(
    private readonly project: Project,
    private readonly resolver: Resolver,
  ) {}

  lookup(library: string, name: string): Lookup {
    const { lookups, summaries } = this.dependencies;
    let asked = lookups.get(library);
    if (!asked) {
      lookups.set(library, (asked = new Map<string, Lookup>()));
      summaries.add(library);
    }
    const lookup = this.resolver.lookup(library, name);
    asked.set(name, lookup);
    return lookup;
  }

  /** For the suggestion in an error, only: it is not recorded. */
  namesIn(library: string): string[] {
    return this.resolver.namesIn(library);
  }

  /** What one import or export of `library` gives for `name`. For refactors: it is not recorded. */
  lookupThrough(library: string, link: Link, name: string): Lookup {
    return this.resolver.lookupThrough(library, link, name);
  }

  /** All that it may give, whatever `show` and `hide` say. It is not recorded either. */
  exportedNamesOf(library: string, link: Link): ExportedNames {
    return this.resolver.exportedNamesOf(library, link);
  }

  bytes(path: string): Buffer | undefined {
    return this.reading('contents', path).files.bytes(path);
  }

  source(path: string): SourceFile | undefined {
    return this.reading('contents', path).files.source(path);
  }

  /** For an output, whose text is empty until it is first written. */
  sourceOrEmpty(path: string): SourceFile {
    return this.source(path) ?? { path, text: '', bom: false };
  }

  /** False for a file that is not UTF-8, is too large, or may not be read. */
  isReadable(path: string): boolean {
    try {
      return this.summary(path) !== undefined;
    } catch (error) {
      if (error instanceof Problem) return false;
      throw error;
    }
  }

  /** Like `source`, but it is also undefined for a file that is not `isReadable`. */
  readableSource(path: string): SourceFile | undefined {
    return unlessProblem(() => this.source(path), undefined);
  }

  dartFile(path: string): DartFile | undefined {
    return this.reading('contents', path).dartFile(path);
  }

  summary(path: string): Summary | undefined {
    return this.reading('summaries', path).summary(path);
  }

  /** A library's own file, then its parts. */
  libraryFiles(library: string): string[] {
    return this.reading('summaries', library).libraryFiles(library);
  }

  imports(library: string): readonly Link[] {
    return this.reading('summaries', library).links(library, 'import');
  }

  libraryOf(path: string): string | undefined {
    const library = this.reading('summaries', path).libraryOf(path);
    this.dependencies.summaries.add(library ?? path);
    return library;
  }

  /**
   * The files with a converter for the classes at `path`. They lie in its package's `lib`, or for a
   * file elsewhere also in the top folder that it is in, such as `test`.
   */
  converterFiles(path: string): string[] {
    const root = this.packageRoot(path);
    const [top = '', below] = relativePath(root, path).split('/');
    const isInOtherTop = below !== undefined && top !== '..' && top !== 'lib';
    const found = (isInOtherTop ? ['lib', top] : ['lib']).flatMap((name) => {
      const folder = childPath(root, name);
      return this.reading('summaries', convertersKey(folder)).converters.filesIn(folder);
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
    if (bytes && !parsedYaml.has(bytes))
      parsedYaml.set(bytes, parseYaml(decodeSettings(path, bytes)));
    return bytes && parsedYaml.get(bytes);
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
    return this.project.packages.lints(dirname(path));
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
    return {
      width: packages.pageWidth(folder),
      style: major === 3 && minor === 7 ? '3.7' : 'latest',
      lints: packages.lints(folder),
      countsForCoverage,
    };
  }

  private reading(part: 'contents' | 'summaries', path: string): Project {
    this.dependencies[part].add(path);
    return this.project;
  }

  /** A fault elsewhere in the declaration's file does not matter. One inside it is thrown. */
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
   * The URI for importing `target` into `library`. The project's lints decide its style. Without such
   * a lint `asPackage` does, and without that the library's other imports.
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
  let index = indexes.get(declarations);
  if (!index) {
    index = new Map(declarations.map((declaration) => [declaration.name, declaration]));
    indexes.set(declarations, index);
  }
  return index;
}
