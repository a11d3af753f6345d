/** All that a generator may ask about the project. */
import type { Link } from '../dart/directives.js';
import type { Declaration } from '../dart/outline.js';
import type { Summary } from '../dart/summary.js';
import { Problem, type SourceText } from '../diagnostics/diagnostic.js';
import { relativePath } from './paths.js';
import type { Project } from './project.js';
import type { Lookup, Origin, Resolver } from './resolver.js';

/** A declaration, and where it stands. */
export interface Declared {
  readonly library: string;
  readonly source: SourceText;
  readonly declaration: Declaration;
}

export class View {
  constructor(
    private readonly project: Project,
    private readonly resolver: Resolver,
  ) {}

  lookup(library: string, name: string): Lookup {
    return this.resolver.lookup(library, name);
  }

  /** For suggestions only. */
  namesIn(library: string): string[] {
    return this.resolver.namesIn(library);
  }

  bytes(path: string): Buffer | undefined {
    return this.project.files.bytes(path);
  }

  summary(path: string): Summary | undefined {
    return this.project.summary(path);
  }

  /** A library's own file, then its parts. */
  units(library: string): string[] {
    return this.project.units(library);
  }

  resolveUri(from: string, uri: string): string | undefined {
    return this.project.packages.resolve(from, uri);
  }

  imports(library: string): readonly Link[] {
    return this.project.links(library, 'import');
  }

  /** A fault elsewhere in the declaration's file does not matter. One inside it is thrown. */
  declared({ library, file }: Origin, name: string): Declared | undefined {
    const dartFile = file === undefined ? undefined : this.project.dartFile(file);
    if (!dartFile) return undefined;
    const { source, outline } = dartFile;
    const declaration = declarationsByName(outline.declarations).get(name);
    if (outline.error && (declaration?.damaged ?? true)) throw new Problem(outline.error);
    return declaration && { library, source, declaration };
  }

  /** The URI for importing `target` into `library`, in the style of the imports that it has. */
  uriFor(library: string, target: string): string {
    if (target.startsWith('dart:')) return target;
    const { packages } = this.project;
    const own = packages.uriFor(library, library, false).replace(/\/.*/, '/');
    const usesPackageUris =
      own.startsWith('package:') && this.imports(library).some(({ uri }) => uri.startsWith(own));
    return packages.uriFor(library, target, !usesPackageUris);
  }

  relativePath(path: string): string {
    return relativePath(this.project.root, path);
  }
}

const indexes = new WeakMap<readonly Declaration[], Map<string, Declaration>>();

function declarationsByName(declarations: readonly Declaration[]): Map<string, Declaration> {
  let index = indexes.get(declarations);
  if (!index) {
    index = new Map(declarations.map((declaration) => [declaration.name, declaration]));
    indexes.set(declarations, index);
  }
  return index;
}
