/** Adds entries to a JSON or ARB file of translations. */
import { parseTree } from 'jsonc-parser';
import { insertion } from '../../dart/edit/edits.js';
import type { SourceFile } from '../../project/files/encoding.js';
import { edited, type ProposedFile } from '../../project/proposal.js';

/**
 * The JSON file with new entries after its last one. No other byte changes. An entry of several lines
 * is indented with tabs, which become the file's own indent.
 */
export function withEntries(source: SourceFile, added: readonly string[]): ProposedFile[] {
  if (added.length === 0) return [];
  const root = parseTree(source.text, [], { allowTrailingComma: true });
  const last = root?.children?.at(-1);
  const indent = /^[ \t]+(?=")/m.exec(source.text)?.[0] ?? '  ';
  const lines = added
    .map((entry) =>
      `\n${entry}`.replace(/\n(\t*)/g, (_, tabs: string) => `\n${indent.repeat(tabs.length + 1)}`),
    )
    .join(',');
  if (last) return [edited(source, [insertion(last.offset + last.length, `,${lines}`)])];
  if (!root)
    return [edited(source, [{ start: 0, end: source.text.length, text: `{${lines}\n}\n` }])];
  const isOpen = source.text.slice(root.offset, root.offset + root.length).includes('\n');
  return [edited(source, [insertion(root.offset + 1, isOpen ? lines : `${lines}\n`)])];
}
