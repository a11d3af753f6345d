/** From a Dart name to its spelling in JSON. */

export const keyCases = [
  'none',
  'snake',
  'camel',
  'kebab',
  'pascal',
  'screaming',
  'title',
] as const;

export type KeyCase = (typeof keyCases)[number];

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

const joiners: Readonly<Record<Exclude<KeyCase, 'none'>, (words: readonly string[]) => string>> = {
  snake: (words) => words.join('_'),
  kebab: (words) => words.join('-'),
  screaming: (words) => words.join('_').toUpperCase(),
  camel: (words) => words.map((word, index) => (index > 0 ? capitalized(word) : word)).join(''),
  pascal: (words) => words.map(capitalized).join(''),
  title: (words) => words.map(capitalized).join(' '),
};

/** A run of capitals is one word, and digits stay with the word before them: `baseURL2` has two. */
export function inCase(name: string, keyCase: KeyCase): string {
  if (keyCase === 'none') return name;
  const words = name
    .split(/_+|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/)
    .filter((word) => word !== '');
  return joiners[keyCase](words.map((word) => word.toLowerCase()));
}
