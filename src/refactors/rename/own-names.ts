/**
 * The strings in which an imported class names itself: `Union('Pet', …)` for the errors of a union,
 * and `'Kind($_json)'` in the `toString` of an open enum. Unlike other strings, they follow a rename.
 */
import type { Edit } from '../../dart/edit/edits.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import { withEdits } from '../../project/files/splice.js';

const ownName = /(?<=\bUnion\(\s*['"])(?:\w|\\\$)+(?=['"])|(?<=['"])(?:\w|\\\$)+(?=\(\$_json\))/g;

/** `code` with each name in such a string replaced by the one that `rename` gives for it, if any. */
export function withOwnNames(code: string, rename: (name: string) => string | undefined): string {
  return withEdits(code, ownNameEdits(code, { start: 0, end: code.length }, rename));
}

/** The edits that do so within a span of `text`. */
export function ownNameEdits(
  text: string,
  { start, end }: Span,
  rename: (name: string) => string | undefined,
): Edit[] {
  return [...text.slice(start, end).matchAll(ownName)].flatMap(({ 0: written, index }) => {
    const name = rename(written.replaceAll('\\', ''))?.replaceAll('$', '\\$');
    const at = start + index;
    return name === undefined ? [] : { start: at, end: at + written.length, text: name };
  });
}
