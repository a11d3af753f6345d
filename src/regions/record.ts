/**
 * The record of a region: the names of what dartgen wrote in it, on its end marker.
 *
 *     // #endregion [new .fromJson toJson ==]
 *     // #endregion [UserFields(id name)]
 *
 * `new` is the unnamed constructor. A named constructor has a dot, since an instance member may have
 * the same name. A top-level declaration has its own members in parentheses. If dartgen wrote doc
 * comments in it, a hash of those follows, as in `_$User(name ///x1Yz9Qk)`.
 */
import { shortHashOf } from '../code/hash.js';
import { commentsIn } from '../dart/lexical/scanner.js';
import type { Member, RegionRecord } from '../dart/outline/outline.js';

/** The name by which a record knows a member. */
export function recordedName({ kind, name }: { kind: string; name: Member['name'] }): string {
  if (kind === 'constructor') return name === 'new' ? name : `.${name}`;
  return kind === 'setter' ? `${name}=` : name;
}

/** How a record knows the doc comments in `code`. Undefined if it has none. */
export function docCommentsKey(code: string): string | undefined {
  if (!code.includes('///')) return undefined;
  const docs = commentsIn(code)
    .map(({ start, end }) => code.slice(start, end).trim())
    .filter((comment) => comment.startsWith('///'));
  if (docs.length === 0) return undefined;
  return `///${shortHashOf(docs.join('\n'))}`;
}

/** `text` is what stands between the square brackets. */
export function parseRecord(text: string): RegionRecord {
  const items = [...text.matchAll(/([^\s()]+)(?:\(([^)]*)\))?/g)];
  return new Map(
    items.map(({ 1: name = '', 2: members }) => [name, members?.split(/\s+/).filter(Boolean)]),
  );
}

/** What follows the word `#endregion`. */
export function printRecord(record: RegionRecord): string {
  const items = [...record].map(([name, members]) =>
    members ? `${name}(${members.join(' ')})` : name,
  );
  return ` [${items.join(' ')}]`;
}

/** Whether two versions of a file are the same but for the records on their end markers. */
export function differsOnlyInRecords(before: string, after: string): boolean {
  const withoutRecords = (text: string): string =>
    text.replace(/(?<=endregion)[ \t]*\[[^\]\r\n]*\]/g, '');
  return withoutRecords(before) === withoutRecords(after);
}
