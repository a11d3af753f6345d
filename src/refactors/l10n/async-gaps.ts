/** Tells whether a widget may have left the tree by the time that some code runs. Its context is then useless. */
import type { Enclosure } from '../../dart/analysis/expressions.js';
import { tokensIn } from '../../dart/lexical/scanner.js';

/** The calls whose callback runs later. */
const runsLater =
  /(?:^|\.)(?:then|catchError|onError|whenComplete|listen)$|^Future(?:\.(?:delayed|microtask))?$/;

/**
 * Whether `offset`, in the function `enclosure`, comes after an `await` or in a callback such as that of
 * `then`, without a test of `mounted` in between. The lint `use_build_context_synchronously` asks the same.
 */
export function isAfterAsyncGap(text: string, enclosure: Enclosure, offset: number): boolean {
  const words = tokensIn(text, enclosure.bodyStart ?? offset, offset)
    .filter(({ kind }) => kind !== 'comment')
    .map((token) => token.text);
  // An `await` in the statement at `offset` most often waits for the call that takes the text.
  const statementStart = words.findLastIndex((word) => word === ';' || word === '{');
  const lastAwait =
    words[0] === 'async' ? words.slice(0, statementStart + 1).lastIndexOf('await') : -1;
  const { kind, name = '' } = enclosure.outer?.outer ?? {};
  const isCallback = kind === 'argument' && runsLater.test(name);
  if (lastAwait < 0 && !isCallback) return false;
  const since = words.slice(lastAwait + 1);
  return !since.some((word, index) => word === 'mounted' && guardsEnd(since, index));
}

/** Whether the test of `mounted` at `index` still holds at the end of `words`. */
function guardsEnd(words: readonly string[], index: number): boolean {
  // `if (!mounted) return;` holds for the rest of its block, and `if (mounted) …` for one statement.
  const isNegated = words[words[index - 1] === '.' ? index - 3 : index - 1] === '!';
  let depth = 0;
  for (const word of words.slice(index)) {
    if (word === '{') depth++;
    if (word === '}') depth--;
    if (depth < 0 || (!isNegated && depth === 0 && (word === '}' || word === ';'))) return false;
  }
  return true;
}
