/** Legal and unused Dart names. */

const reservedWords = new Set(
  `assert break case catch class const continue default do else enum extends false final finally for
  if in is new null rethrow return super switch this throw true try var void while with await
  yield`.split(/\s+/),
);

export function isReserved(word: string): boolean {
  return reservedWords.has(word);
}

/** `name`, or the first of `name2`, `name3`... that is free. */
export function unusedName(name: string, isTaken: (name: string) => boolean): string {
  let candidate = name;
  for (let suffix = 2; isReserved(candidate) || isTaken(candidate); suffix++) {
    candidate = `${name}${suffix}`;
  }
  return candidate;
}
