/** Finds the samples in a file that holds more than one JSON value. */
import { createScanner } from 'jsonc-parser';
import type { SourceText, Span } from '../../diagnostics/diagnostic.js';

/**
 * The lines of a JSON Lines file. With `allowsCommas`, also objects with commas between them, as in a
 * models.jsonc that lacks the brackets of its list. Undefined if the file is one value.
 */
export function sampleSpans(source: SourceText, allowsCommas: boolean): Span[] | undefined {
  if (!isJsonLines(source)) return allowsCommas ? betweenCommas(source.text) : undefined;
  return Array.from(source.text.matchAll(/[^\n]+/g), ({ index, 0: line }) => ({
    start: index,
    end: index + line.length,
  }));
}

function isJsonLines({ path, text }: SourceText): boolean {
  if (/\.(?:jsonl|ndjson)$/i.test(path)) return text.trim() !== '';
  const [, first] = /^\s*([[{][^\n]*)\n\s*[[{]/.exec(text) ?? [];
  try {
    return first !== undefined && JSON.parse(first) !== undefined;
  } catch {
    return false;
  }
}

function betweenCommas(text: string): Span[] | undefined {
  const scanner = createScanner(text, true);
  const spans: Span[] = [];
  let [start, depth, previous] = [0, 0, ''];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const offset = scanner.getTokenOffset();
    const first = text.charAt(offset);
    if (first === '{' || first === '[') depth++;
    else if (first === '}' || first === ']') depth--;
    else if (first === ',' && depth === 0 && previous === '}') {
      spans.push({ start, end: offset });
      start = offset + 1;
    }
    previous = first;
  }
  return spans.length > 0 ? [...spans, { start, end: text.length }] : undefined;
}
