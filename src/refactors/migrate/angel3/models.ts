/** Finds the classes that have angel3_serialize's annotation, and the types that mean them. */
import { dirname } from 'node:path';
import type { Annotation, Declared } from '../../../dart/outline/outline.js';
import type { SourceText } from '../../../diagnostics/diagnostic.js';
import { isClassAnnotation } from '../../../interop/angel3_serialize/annotations.js';
import {
  annotationLibrary,
  classAnnotationPattern,
  modelLibrary,
  modelNameOf,
} from '../../../interop/angel3_serialize/names.js';
import { isWithin } from '../../../project/files/paths.js';
import { requireValidFile } from '../../../project/proposal.js';
import type { DartType, TypeResolver } from '../../../project/types/types.js';
import type { View } from '../../../project/view.js';
import { isBuilderOutput } from '../../generated.js';
import { generatedParts, type GeneratedPart } from '../libraries.js';

/** An annotated class such as `_Book`, together with the class `Book` that the builder writes for it. */
export interface Model {
  /** The name of the generated class, which is also that of the data class. */
  readonly name: string;
  readonly declared: Declared;
  readonly annotation: Annotation;
  /** The library's `.g.dart` part, whether or not the file exists. */
  readonly part?: GeneratedPart;
}

export function findModels(view: View, dartFiles: readonly string[]): Model[] {
  const texts = new Map(dartFiles.map((path) => [path, view.source(path)?.text ?? '']));
  const mayUseAngel = (text: string): boolean =>
    text.includes('package:angel3_') || classAnnotationPattern.test(text);
  if (![...texts.values()].some(mayUseAngel)) return [];
  return [...texts].flatMap(([path, text]) => {
    const library = text.includes('@') && !isBuilderOutput(path) ? view.libraryOf(path) : undefined;
    if (library === undefined) return [];
    // A constant of this file or of another may stand for the annotation.
    const mayHaveOne = text.includes('erializable') || partOf(view, library) !== undefined;
    if (!mayHaveOne || !seesAngel(view, library)) return [];
    const { source, outline } = requireValidFile(view, path);
    return outline.declarations.flatMap((declaration) => {
      if (declaration.kind !== 'class') return [];
      const declared = view.resolved({ library, source, declaration });
      const annotation = declared.declaration.annotations.find(isClassAnnotation);
      const name = modelNameOf(declaration.name);
      return annotation ? { name, declared, annotation, part: partOf(view, library) } : [];
    });
  });
}

/** Whether the library imports angel3_serialize's annotations, itself or through another library. */
function seesAngel(view: View, library: string): boolean {
  const path = view.resolveUri(library, annotationLibrary);
  return view.imports(library).some((link) => {
    const { names, unreadable } = view.exportedNamesOf(library, link);
    return (
      unreadable.includes(annotationLibrary) ||
      (names.get('Serializable') ?? []).some((origin) => origin.library === path)
    );
  });
}

function partOf(view: View, library: string): GeneratedPart | undefined {
  return generatedParts(view, view.sourceOrEmpty(library)).find(({ path }) =>
    path.endsWith('.g.dart'),
  );
}

export function partText(view: View, { part }: Model): string {
  return (part && view.source(part.path)?.text) ?? '';
}

/** The model that a declaration is, as the annotated class or as the generated one. */
export function modelOf<Found extends Model>(
  models: readonly Found[],
  other: Declared | undefined,
): Found | undefined {
  return models.find(
    ({ name, declared: { library, declaration } }) =>
      library === other?.library && [name, declaration.name].includes(other.declaration.name),
  );
}

/** False if, in that file, `name` is known to mean a class of another library than the model's. */
export function mayMeanModel(
  view: View,
  { path }: SourceText,
  name: string,
  model: Model,
): boolean {
  const library = view.libraryOf(path) ?? path;
  if (name.startsWith('_')) return library === model.declared.library;
  const [origin] = view.lookup(library, name).origins;
  if (!origin || origin.library === model.declared.library) return true;
  // The file may have both classes, and name the model with a prefix.
  return view.sourceOrEmpty(path).text.includes(`.${name}`);
}

/** The models in a type, at any depth. */
export function modelsIn<Found extends Model>(models: readonly Found[], type: DartType): Found[] {
  if (type.kind !== 'named') return [];
  const inner = type.arguments.flatMap((each) => modelsIn(models, each));
  const own = modelOf(models, type.declared);
  return own ? [own, ...inner] : inner;
}

/** Resolves types as `view` does, but also knows `Book` if its part has not been generated yet. */
export function resolverWithModels(view: View, models: readonly Model[]): TypeResolver {
  return {
    lookup: (library, name) => {
      const found = view.lookup(library, name);
      const model = models.find((each) => each.name === name.slice(name.indexOf('.') + 1));
      if (found.origins.length > 0 || !model || partText(view, model) !== '') return found;
      const { declared } = model;
      return {
        origins: [{ library: declared.library, file: declared.source.path }],
        unreadable: [],
      };
    },
    declared: (origin, name) =>
      view.declared(origin, name) ??
      models.find((each) => each.name === name && each.declared.library === origin.library)
        ?.declared,
    namesIn: (library) => view.namesIn(library),
    relativePath: (path) => view.relativePath(path),
  };
}

/** Whether it is `Model` or `AuditableModel`, whose constructors take all their fields by name. */
export function isAngelBaseClass(view: View, { library }: Declared): boolean {
  const exporter = view.resolveUri(library, modelLibrary);
  return exporter !== undefined && isWithin(dirname(exporter), library);
}
