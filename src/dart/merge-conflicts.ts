/** Finds the markers that git leaves in a file that it could not merge. */
import { errorAt, type Diagnostic, type SourceText } from '../diagnostics/diagnostic.js';
import { tokensOf } from './scanner.js';

/** A conflict inside a string or a comment is legal Dart, and is left alone. */
export function findMergeConflict(source: SourceText): Diagnostic | undefined {
  const { text } = source;
  if (!text.includes('<<<<<<<') && !text.includes('>>>>>>>')) return undefined;
  const starts = new Set([...text.matchAll(/^(?:<{7}|>{7})(?=\s|$)/gm)].map(({ index }) => index));
  const token = tokensOf(text).find(({ start }) => starts.has(start));
  if (!token) return undefined;
  const span = { start: token.start, end: token.start + 7 };
  return errorAt(source, span, 'unresolved merge conflict', 'Resolve it, then run dartgen again.');
}
