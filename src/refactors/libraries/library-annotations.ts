/**
 * In a file without `library;`, the annotations before the first import are those of the library, as in
 * `@TestOn('vm') import 'a.dart';`. They must stay first, whatever becomes of that import.
 */
import { readHeader, type Directive } from '../../dart/lexical/directives.js';
import { tokensIn } from '../../dart/lexical/scanner.js';
import type { Span } from '../../diagnostics/diagnostic.js';

/** The span between the library's annotations and the word `import`, if the file has such annotations. */
function gapAfterAnnotations(text: string): Span | undefined {
  const [first] = readHeader(text).directives;
  if (first?.kind !== 'import' || text[first.start] !== '@') return undefined;
  const code = tokensIn(text, first.start, first.end).filter(({ kind }) => kind !== 'comment');
  const keyword = code.findLastIndex((each) => each.text === 'import');
  return { start: code[keyword - 1]?.end ?? 0, end: code[keyword]?.start ?? 0 };
}

/** A directive of `text`, without the library's annotations. */
export function withoutLibraryAnnotations(text: string, directive: Directive): Directive {
  const gap = text[directive.start] === '@' ? gapAfterAnnotations(text) : undefined;
  return gap && directive.start < gap.start ? { ...directive, start: gap.end } : directive;
}

/** Lets `edit` change the directives of `text`, while a `library;` holds the library's annotations. */
export function keepingLibraryAnnotations(
  text: string,
  lineEnd: string,
  edit: (text: string) => string,
): string {
  const gap = gapAfterAnnotations(text);
  if (!gap) return edit(text);
  const [annotations, rest] = [text.slice(0, gap.start), text.slice(gap.start)];
  const held = `${annotations}${lineEnd}library;`;
  const edited = edit(held + lineEnd + lineEnd + rest.trimStart());
  if (readHeader(edited).directives.length === 1) return edited;
  return annotations + (/^\s*/.exec(rest)?.[0] ?? '') + edited.slice(held.length).trimStart();
}
