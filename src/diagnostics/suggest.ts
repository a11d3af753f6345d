/** "Did you mean" for misspelt markers, flags, keys and names. */
import { distance } from 'fastest-levenshtein';

/** The choice that `word` is most likely a typo for. Swapped letters count as two edits. */
export function nearest(word: string, choices: Iterable<string>): string | undefined {
  let best: string | undefined;
  let limit = word.length < 4 ? 1 : 2;
  for (const choice of choices) {
    const edits = distance(word.toLowerCase(), choice.toLowerCase());
    // Two edits turn a short word into nearly anything, such as `User` into `Set`.
    const isFarFetched = edits === 2 && word.length === 4 && choice.length < 4;
    if (edits > limit || isFarFetched) continue;
    best = choice;
    limit = edits - 1;
  }
  return best;
}

export function suggest(word: string, choices: readonly string[]): string {
  const choice = nearest(word, choices);
  if (choice !== undefined) return `Did you mean '${choice}'?`;
  if (choices.length === 0) return 'Remove it.';
  return `Use one of: ${choices.join(', ')}.`;
}
