/** Tells whether a widget may have left the tree by the time that some code runs. Its context is then useless. */
import type { Enclosure } from '../../dart/analysis/expressions.js';
import { bracketChange, tokensIn, type Token } from '../../dart/lexical/scanner.js';
import { argumentOf } from './functions.js';

/** The calls whose callback runs later. */
const runsLater =
  /(?:^|\.)(?:then|catchError|onError|whenComplete|listen)$|^Future(?:\.(?:delayed|microtask))?$|^Timer(?:\.\w+)?$/;

/**
 * Whether `offset`, in the function `enclosure`, comes after an `await` or in a callback such as that of
 * `then`, without a test of `mounted` in between. The lint `use_build_context_synchronously` asks the same.
 * `owners` says whose `mounted` counts, with `this` for a State's own.
 */
export function isAfterAsyncGap(
  text: string,
  enclosure: Enclosure,
  offset: number,
  owners: readonly string[],
): boolean {
  const tokens = codeBefore(text, enclosure, offset);
  const words = tokens.map((token) => token.text);
  const lastAwait =
    words[0] === 'async'
      ? words.findLastIndex((word, index) => word === 'await' && isOver(tokens.slice(index + 1)))
      : -1;
  const isCallback = runsLater.test(argumentOf(enclosure)?.name ?? '');
  if (lastAwait < 0 && !isCallback) return false;
  const since = words.slice(lastAwait + 1);
  return !since.some((word, index) => {
    const owner = since[index - 1] === '.' ? (since[index - 2] ?? '') : 'this';
    return word === 'mounted' && owners.includes(owner) && guardsEnd(since, index);
  });
}

/** Whether `offset`, in the function `enclosure`, surely runs only after the code that started it has returned. */
export function isDeferred(text: string, enclosure: Enclosure, offset: number): boolean {
  const callee = argumentOf(enclosure)?.name ?? '';
  if (runsLater.test(callee) || callee.endsWith('.addPostFrameCallback')) return true;
  const tokens = codeBefore(text, enclosure, offset);
  const words = tokens.map((token) => token.text);
  // For each block that is still open, whether every way through it has met an `await`.
  const hasWaited = [false];
  let statement = 0;
  for (const [index, word] of words.entries()) {
    if (word === '{') hasWaited.push(false);
    if (word === '}') hasWaited.pop();
    if (word === 'case' || word === 'default') hasWaited[hasWaited.length - 1] = false;
    if (/^[;{}]$/.test(word)) statement = index + 1;
    if (word !== 'await' || !isOver(tokens.slice(index + 1))) continue;
    if (words.slice(statement, index).some((each) => mayBeSkippedAfter.test(each))) continue;
    // The first statement of a `try` also comes before its `catch`, and before what follows that.
    hasWaited[hasWaited.length - (words[statement - 2] === 'try' ? 2 : 1)] = true;
  }
  return hasWaited.includes(true);
}

/** After one of these, the rest of a statement may not run. */
const mayBeSkippedAfter = /^(?:if|else|for|while|async|[?&|)].*)$/;

function codeBefore(text: string, { bodyStart }: Enclosure, offset: number): Token[] {
  return tokensIn(text, bodyStart ?? offset, offset).filter(({ kind }) => kind !== 'comment');
}

/** Whether what an `await` waits for ends within the `tokens` after it. In `await show('Hi')`, the text comes first. */
function isOver(tokens: readonly Token[]): boolean {
  let depth = 0;
  return tokens.some((token, index) => {
    const isConditional = token.text === '?' && !/^[.[>]$/.test(tokens[index + 1]?.text ?? '');
    if (depth === 0 && (isConditional || /^(?:[;{,]|for)$/.test(token.text))) return true;
    depth += bracketChange(token);
    return depth < 0;
  });
}

/** Whether the test of `mounted` at `index` still holds at the end of `words`. */
function guardsEnd(words: readonly string[], index: number): boolean {
  // `if (!mounted) return;` holds for the rest of its block, and `if (mounted) …` for one statement.
  const isNegated = words[words[index - 1] === '.' ? index - 3 : index - 1] === '!';
  let depth = 0;
  let isBranchOver = false;
  for (const word of words.slice(index)) {
    if (word === '{') depth++;
    if (word === '}') depth--;
    if (depth < 0) return false;
    isBranchOver ||= depth === 0 && (word === '}' || word === ';');
  }
  return isBranchOver === isNegated;
}
