/** Makes the key of a text from its first words. */
import anyAscii from 'any-ascii';
import { isReserved } from '../../code/identifiers.js';
import { wordsOf } from '../../schema/names.js';

/** Words that a declaration may start with, and members of every class. */
const specialWords =
  /^(?:abstract|covariant|dynamic|external|factory|get|late|operator|required|set|static|hashCode|runtimeType|toString|noSuchMethod)$/;

const mostWords = 6;

/** Whether `name` cannot be that of a constant or a getter. */
export function isIllegalKey(name: string): boolean {
  return isReserved(name) || specialWords.test(name);
}

/** `wordsOf` knows alphabets such as Cyrillic and Greek. This adds the other scripts, as `deng_lu` for 登录. */
function inLatinLetters(text: string): string {
  return text.replace(/(?:(?!\p{ASCII})[\p{L}\p{M}])+/gu, (run) =>
    wordsOf(run).length > 0 ? run : ` ${anyAscii(run)} `,
  );
}

/** The key in snake_case, which may be taken already. `isSpecial` tells more keys that must be avoided. */
export function keyFor(text: string, isSpecial: (key: string) => boolean = () => false): string {
  const words = wordsOf(inLatinLetters(text.slice(0, 400).normalize('NFC').replaceAll('’', '')))
    .slice(0, mostWords)
    .join('_')
    .slice(0, 48)
    .replace(/_$/, '');
  if (!/^[a-z]/.test(words)) return `text${words && '_'}${words}`;
  return isIllegalKey(words) || isSpecial(words) ? `${words}_text` : words;
}
