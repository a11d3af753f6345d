/** With the option `inPlace`, the code of a part goes into regions after the declarations that it is for. */
import { partGeneratorTypes, type PartGeneratorType } from '../../config/config.js';
import { entryFor } from '../../config/coverage.js';
import { removal } from '../../dart/edit/edits.js';
import { memberHeadAt } from '../../dart/lexical/member-heads.js';
import { commentsIn } from '../../dart/lexical/scanner.js';
import { partGenerators } from '../../generators/registry.js';
import { withEdits } from '../../project/files/splice.js';
import { memoized } from '../../project/memoized.js';
import { entriesIn } from '../../regions/find.js';
import type { GeneratedMember } from '../../regions/write-members.js';
import { declaresPart, generatePartCode } from './part-code.js';
import type { TaskContext } from './task.js';

/** The generators that write into the file at `path`, if it may have anything for them. */
export function inPlaceTypes(
  { config, view }: TaskContext,
  path: string,
  text: string,
): PartGeneratorType[] {
  return partGeneratorTypes.filter((type) => {
    if (!config.generators.some((entry) => entry.type === type && entry.options.inPlace))
      return false;
    // Any annotation of a top-level declaration may be a constant that stands for the package's.
    if (!/^@|#region dartgen/m.test(text) && !partGenerators[type].mention.test(text)) return false;
    const library = view.libraryOf(path);
    return (
      library !== undefined &&
      entryFor(config, type, library)?.options.inPlace === true &&
      !declaresPart(view, library, type)
    );
  });
}

/** The generated declarations, by the offset of the declaration that they are for. */
export function inPlaceCode(
  context: TaskContext,
  types: readonly PartGeneratorType[],
  path: string,
  library: string,
): Map<number, GeneratedMember[]> {
  const byOwner = new Map<number, GeneratedMember[]>();
  for (const { owner, code } of types.flatMap((type) => generatePartCode(context, type, library)))
    if (owner.source.path === path)
      memoized(byOwner, owner.declaration.start, () => []).push(...declarationsIn(code));
  return byOwner;
}

/** Only doc comments inside a declaration are kept, because any other comment in a region is the user's. */
function declarationsIn(commented: string): { name: string; code: string }[] {
  const removals = commentsIn(commented)
    .filter(({ start }) => !commented.startsWith('///', start))
    .map(({ start, end }) => {
      const before = commented.slice(0, start).trimEnd().length;
      return removal({ start: before, end });
    });
  const code = withEdits(commented, removals);
  return entriesIn(code, { start: 0, end: code.length })
    .filter((entry) => entry.code !== undefined)
    .map(({ start, end }) => {
      const name = memberHeadAt(code, start)?.name;
      if (name === undefined)
        throw new Error(`cannot name this code: ${code.slice(start, start + 80)}`);
      return { name, code: code.slice(start, end) };
    });
}
