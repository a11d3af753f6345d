/** Applies edits to a file, keeping its byte-order mark and its kind of line end. */
import MagicString from 'magic-string';
import type { Edit } from '../../dart/edit/edits.js';
import { encodeSource, lineEndOf, type SourceFile } from './encoding.js';

export function splice({ text, bom }: SourceFile, edits: readonly Edit[]): Buffer {
  return encodeSource({ text: withEdits(text, edits), bom });
}

export function withEdits(text: string, edits: readonly Edit[], lineEnd = lineEndOf(text)): string {
  const converted =
    lineEnd === '\n'
      ? edits
      : edits.map((edit) => ({ ...edit, text: edit.text.replace(/\r?\n/g, lineEnd) }));
  return withSeparateEdits(text, converted) ?? withAnyEdits(text, converted);
}

/** The usual case, which needs no library. Undefined unless the edits are in order and do not touch. */
function withSeparateEdits(text: string, edits: readonly Edit[]): string | undefined {
  let result = '';
  let kept = -1;
  for (const edit of edits) {
    if (edit.start <= kept || edit.end < edit.start) return undefined;
    result += text.slice(Math.max(0, kept), edit.start) + edit.text;
    kept = edit.end;
  }
  return result + text.slice(Math.max(0, kept));
}

function withAnyEdits(text: string, edits: readonly Edit[]): string {
  const result = new MagicString(text);
  // Replacing a span drops what was inserted at its edges, so insertions go last.
  for (const edit of edits)
    if (edit.end > edit.start) result.update(edit.start, edit.end, edit.text);
  for (const edit of edits) if (edit.end === edit.start) result.appendLeft(edit.start, edit.text);
  return result.toString();
}
