/** How angel3_serialize names its packages, its generated declarations and the keys of its JSON. */
import { stringValue } from '../../dart/lexical/strings.js';

export const annotationPackage = 'angel3_serialize';
export const generatorPackage = 'angel3_serialize_generator';
export const annotationLibrary = 'package:angel3_serialize/angel3_serialize.dart';
export const modelLibrary = 'package:angel3_model/angel3_model.dart';

/** Matches `@serializable` and `@Serializable` in source text, with or without an import prefix. */
export const classAnnotationPattern = /@(?:\w+\.)?[sS]erializable\b/;

/** The keys of the generator's two builders in build.yaml. */
export const builderKeys = ['angel_serialize', 'typescript'].map(
  (builder) => `${generatorPackage}:${builder}`,
);

/** The class that is generated for an annotated one: `Book` for `_Book`, `EntityBook` and `BookEntity`. */
export function modelNameOf(annotated: string): string {
  return annotated.replace(/^_|^entity|entity$/i, '');
}

type GeneratedName = 'serializer' | 'instance' | 'encoder' | 'decoder' | 'fields';

/** The top-level names that are generated beside the class `model`. `instance` is `bookSerializer`. */
export function generatedNamesOf(model: string): Readonly<Record<GeneratedName, string>> {
  return {
    serializer: `${model}Serializer`,
    instance: `${model.charAt(0).toLowerCase()}${model.slice(1)}Serializer`,
    encoder: `${model}Encoder`,
    decoder: `${model}Decoder`,
    fields: `${model}Fields`,
  };
}

/** Every capital starts a word, so `userID` is `user_i_d`. A name that is all capitals is one word. */
export function snakeCaseKey(name: string): string {
  const words = name.split(name === name.toUpperCase() ? '_' : /_|(?=[A-Z])/);
  return words
    .filter((word) => word !== '')
    .join('_')
    .toLowerCase();
}

/**
 * The builder puts an alias between quotes as it is, so the alias of the key `$ref` is `r'\$ref'`. An
 * alias with a bare `$` never compiled, and is taken as it stands.
 */
export function keyOfAlias(alias: string): string {
  return stringValue([`'${alias}'`]) ?? alias;
}
