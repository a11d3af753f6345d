/** Tells the user of angel3_serialize that dartgen generates nothing for its annotation. */
import { tokensOf } from '../../dart/lexical/scanner.js';
import { warningAt, type Diagnostic, type SourceText } from '../../diagnostics/diagnostic.js';
import { annotationLibrary, classAnnotationPattern } from '../../interop/angel3_serialize/names.js';
import type { View } from '../../project/view.js';

/** Of the warnings about an old tool, only this one points at angel3_serialize's annotation. */
export function isAngel3Warning({ code, location }: Diagnostic): boolean {
  const text = location?.sourceLine.slice(location.column - 1) ?? '';
  return code === 'old-tool' && text.search(classAnnotationPattern) === 0;
}

/** One warning for a file that has the annotation. The file is not parsed for it. */
export function angel3Warning(view: View, source: SourceText): Diagnostic | undefined {
  if (!source.text.includes('erializable')) return undefined;
  const matches = [...source.text.matchAll(new RegExp(classAnnotationPattern, 'g'))];
  if (matches.length === 0) return undefined;
  const signs = new Set(
    tokensOf(source.text).flatMap(({ text, start }) => (text === '@' ? start : [])),
  );
  const match = matches.find(({ index }) => signs.has(index));
  const library = view.libraryOf(source.path);
  if (!match || library === undefined) return undefined;
  const { origins, unreadable } = view.lookup(library, match[0].slice(1));
  const own = view.resolveUri(library, annotationLibrary);
  if (!origins.some((origin) => origin.library === own) && !unreadable.includes(annotationLibrary))
    return undefined;
  return warningAt(
    'old-tool',
    source,
    { start: match.index, end: match.index + match[0].length },
    `dartgen generates nothing for angel3_serialize's ${match[0]}`,
    "Run 'dartgen migrate' to convert such classes to data classes. To keep the builder, add this file to 'exclude' in the config.",
  );
}
