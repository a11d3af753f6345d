/** What the ARB files of all languages say about the keys that are there already. */
import { dirname } from 'node:path';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import type { SourceFile } from '../../project/files/encoding.js';
import type { ProjectAccess } from '../../project/proposal.js';
import { parseNodes, type JsonNode } from '../../schema/node.js';

export interface ExistingMessages {
  /** A new message must not get one of these, or it would inherit old translations or placeholders. */
  readonly keys: Set<string>;
  /** The keys of the template that become getters, by their text. A method's parameters might not fit. */
  readonly byText: Map<string, string>;
}

export function existingMessages(
  { view, sourceFiles }: ProjectAccess,
  template: SourceFile,
): ExistingMessages {
  const folder = dirname(template.path);
  const own = entriesOf(template);
  const translated = (sourceFiles(folder) ?? [])
    .filter((path) => path.endsWith('.arb') && dirname(path) === folder && path !== template.path)
    .flatMap((path) => unlessProblem(() => entriesOf(view.sourceOrEmpty(path)), []));
  const keys = new Set<string>();
  const methods = new Set<string>();
  for (const [name, node] of [...own, ...translated]) {
    const key = name.replace(/^@/, '');
    keys.add(key);
    // gen-l10n also makes a parameter of a placeholder that only one translation has.
    if (node.looseText()?.includes('{') || node.looseEntriesAt('placeholders').length > 0)
      methods.add(key);
  }
  const byText = new Map<string, string>();
  for (const [key, node] of own) {
    const text = node.looseText();
    if (text !== undefined && !key.startsWith('@') && !methods.has(key) && !byText.has(text))
      byText.set(text, key);
  }
  return { keys, byText };
}

function entriesOf(source: SourceFile): [string, JsonNode][] {
  return source.text.trim() === '' ? [] : parseNodes(source).object().entries();
}
