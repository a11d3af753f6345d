/** Takes `const` off what is no longer constant, and puts it on the parts that still are. */
import type { Creation, FoundExpression } from '../../dart/analysis/expressions.js';
import { insertion, removal, type Edit } from '../../dart/edit/edits.js';

/** The edits to `const` around the `nonConstant` expressions, which are themselves replaced whole. */
export function constEdits(
  text: string,
  creations: readonly Creation[],
  nonConstant: readonly FoundExpression[],
): Edit[] {
  // The calls and collections that were constant, and now hold something that is not.
  const broken = new Set<FoundExpression>();
  for (const expression of nonConstant) {
    const around: Creation[] = [];
    for (let each = expression.within; each; each = each.within) around.push(each);
    for (const each of around.slice(0, around.findLastIndex(({ isConst }) => isConst) + 1))
      broken.add(each);
  }
  const replaced = new Set(nonConstant);
  return creations.flatMap((creation) => {
    const { start, isConst, within, callee } = creation;
    if (broken.has(creation)) {
      const length = /^const[ \t]*/.exec(text.slice(start, start + 100))?.[0].length ?? 0;
      return isConst ? removal({ start, end: start + length }) : [];
    }
    const wasImplied = within && broken.has(within) && !isConst && isConstructor(callee);
    // The grammar reads `Box<int>.empty()` as two comparisons, so its start is not known.
    const isMisread = text[start - 1] === '>' && text[start - 2] !== '=';
    return wasImplied && !isMisread && !replaced.has(creation) ? insertion(start, 'const ') : [];
  });
}

/** Whether a call in a constant is that of a constructor, as all but `identical` are. A literal has no callee. */
function isConstructor(callee: string | undefined): boolean {
  return callee !== 'identical' && callee !== '.';
}
