/** Tells whether code is still what an import wrote, apart from what a rename has done to it. */
import { fingerprint } from '../../dart/lexical/canonical.js';
import { tokensOf } from '../../dart/lexical/scanner.js';
import { withOwnNames } from '../../refactors/rename/own-names.js';

export interface NameChanges {
  /** For each name that has changed in the files since the last import, the one that it wrote. */
  readonly renames: ReadonlyMap<string, string>;
  /**
   * Whether `core.List` may stand for `List`. The printer writes the prefix while an imported class is
   * called `List`, and a split that renames that class leaves the prefix behind.
   */
  readonly hasSparePrefix: (name: string) => boolean;
}

/** Whether `text` has the hash `base`, once the renames are taken back. */
export function isAsWritten(
  { renames, hasSparePrefix }: NameChanges,
  text: string | undefined,
  base: string | undefined,
): boolean {
  if (text === undefined || base === undefined) return text === base;
  if (fingerprint(text) === base) return true;
  const unprefixed = text.replace(/\bcore\.(\w+)/g, (whole, name: string) =>
    hasSparePrefix(name) ? name : whole,
  );
  return [...new Set([text, unprefixed])].some((code) => {
    if (renames.size === 0) return fingerprint(code) === base;
    // A split renames a class in its own strings too, and an editor does not.
    const restored = withOldWords(renames, code);
    const forms = [code, restored, withOwnNames(restored, (name) => renames.get(name))];
    return forms.some((form) => fingerprint(form) === base);
  });
}

function withOldWords(renames: NameChanges['renames'], text: string): string {
  const old = (word: string): string =>
    renames.get(word) ?? word.replace(/(?<=^_\$?)[A-Z]\w*?(?=(?:FromJson|ToJson)?$)/, old);
  const words = tokensOf(text);
  const restored = words.map(
    ({ kind, text: word, start }, index) =>
      text.slice(words[index - 1]?.end ?? 0, start) + (kind === 'word' ? old(word) : word),
  );
  return restored.join('');
}
