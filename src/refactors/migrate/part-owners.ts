/** Tells which builders write into a generated part. */
import type { PartGeneratorType } from '../../config/config.js';
import { sectionsOf } from '../../interop/build_runner/sections.js';
import type { View } from '../../project/view.js';
import { isMarkedFor, type GeneratedPart, type Library } from './libraries.js';

/** The annotations that no other builder reads. */
const ownAnnotation =
  /^(?:Json\w+|\w*Converter|(?:un)?freezed|Freezed\w*|Default|Assert|With|Implements|override|pragma|[dD]eprecated|experimental|immutable|protected|internal|sealed|visibleForTesting|useResult)$/;

const ownSection: Readonly<Record<PartGeneratorType, RegExp>> = {
  freezed: /^FreezedGenerator$/,
  json_serializable: /^Json(?:Serializable|Enum|Literal)Generator$/,
};

/** Whether the part holds code of the builder that dartgen replaces, or will once it is written. */
export function isPartOfBuilder(view: View, library: Library, part: GeneratedPart): boolean {
  const sections = sectionsOf(view.source(part.path)?.text ?? '');
  return (
    isMarkedFor(library, part.type) || sections.some(({ name }) => ownSection[part.type].test(name))
  );
}

/**
 * Whether another builder writes into the part too. The file may be missing or stale, so any
 * annotation that such a builder might read counts too. A part that stays does no harm.
 */
export function isSharedPart(
  view: View,
  { annotations, files }: Library,
  { type, path }: GeneratedPart,
  hasSharedPartBuilder: boolean,
): boolean {
  if (type === 'freezed') return false;
  const text = view.source(path)?.text ?? '';
  if (sectionsOf(text).some(({ name }) => !ownSection[type].test(name))) return true;
  if (!hasSharedPartBuilder) return false;
  return (
    annotations.some((name) => !ownAnnotation.test(name)) ||
    files.some((file) => unannotatedMarker.test(view.source(file)?.text ?? ''))
  );
}

/**
 * Whether a builder that cannot be read seems to write into one of the library's parts. The
 * annotations of such a builder cannot be read either.
 */
export function hasPartOfUnknownBuilder(view: View, library: Library): boolean {
  const annotations = [...new Set(library.annotations)].filter(
    (name) =>
      !ownAnnotation.test(name) && view.lookup(library.source.path, name).origins.length === 0,
  );
  return library.parts.some(
    (part) =>
      !isPartOfBuilder(view, library, part) ||
      isSharedPart(view, { ...library, annotations }, part, true),
  );
}

/** built_value and MobX know their classes by a supertype. */
const unannotatedMarker = /\bBuilt\s*<|\bextends\s+EnumClass\b|\bwith\s+Store\b/;
