/** The parts of a declaration or a member: its doc comment, each annotation, and its code. */
import { lineStart } from '../../dart/edit/edits.js';
import { fingerprint } from '../../dart/lexical/canonical.js';
import { codeTokenAt } from '../../dart/lexical/scanner.js';
import type { Named } from '../../dart/outline/outline.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import type { PrintedItem } from '../print/printed.js';

function annotationName(text: string): string {
  // A field's key is by far the most common annotation.
  if (text.startsWith("@pragma('json:")) return '@json';
  const [, pragma, other] = /^@(?:pragma\(\s*r?['"]([^:'"]*)|([\w$.]+))/.exec(text) ?? [];
  return `@${pragma ?? other}`;
}

/** The text of each part of a printed item, in the order in which the parts are written. */
export function wantedParts(
  { doc, annotations, code }: PrintedItem,
  indent: string,
): Map<string, string> {
  return new Map([
    ...(doc.length > 0 ? [['doc', doc.join(`\n${indent}`)] as const] : []),
    ...annotations.map((text) => [annotationName(text), text] as const),
    ['code', code],
  ]);
}

/** The span of each part of an existing declaration or member, whose code goes up to `end`. */
export function partsIn(
  text: string,
  { start, annotations }: Named,
  end: number,
): Map<string, Span> {
  const parts = new Map<string, Span>();
  let doc: Span | undefined;
  for (let line = lineStart(text, start); line > 0;) {
    const above = lineStart(text, line - (text.startsWith('\r\n', line - 2) ? 2 : 1));
    const [, indent, comment] = /^([ \t]*)(\/\/[^\r\n]*)/.exec(text.slice(above, line)) ?? [];
    if (indent === undefined || comment === undefined || (doc && !comment.startsWith('///'))) break;
    const at = above + indent.length;
    if (comment.startsWith('///')) doc = { start: at, end: doc?.end ?? at + comment.length };
    line = above;
  }
  if (doc) parts.set('doc', doc);
  for (const each of annotations) parts.set(annotationName(text.slice(each.start, each.end)), each);
  const code = codeTokenAt(text, annotations.at(-1)?.end ?? start)?.start ?? start;
  return parts.set('code', { start: code, end: code + text.slice(code, end).trimEnd().length });
}

const cachedHashes = new Map<string, string>();

/** The hashes of short texts are cached, because most fields and annotations of a large source stand in many classes. */
function cachedFingerprint(text: string): string {
  if (text.length > 200) return fingerprint(text);
  let hash = cachedHashes.get(text);
  if (cachedHashes.size > 20_000) cachedHashes.clear();
  if (hash === undefined) cachedHashes.set(text, (hash = fingerprint(text)));
  return hash;
}

/** The hashes of an item's `wantedParts`. */
export function fingerprints({ doc, annotations, code }: PrintedItem): Record<string, string> {
  const result: Record<string, string> = {};
  if (doc.length > 0) result['doc'] = cachedFingerprint(doc.join('\n'));
  for (const text of annotations) result[annotationName(text)] = cachedFingerprint(text);
  result['code'] = cachedFingerprint(code);
  return result;
}
