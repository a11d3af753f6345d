/** From a file's text to its outline. */
import { errorAt, Problem, type SourceText } from '../diagnostics/diagnostic.js';
import { Node, type Cut } from './nodes.js';
import type { Declaration, Outline } from './outline.js';
import { parse } from './parser.js';
import { readDeclarations } from './read-declarations.js';
import { contains, findRegions, type Recognizer, type Region } from './regions.js';
import { findMergeConflict } from './merge-conflicts.js';
import { findSyntaxError } from './syntax-errors.js';

/** Generated members, which are most of a file, are not parsed: `recognize` names them. */
export function readOutline(source: SourceText, recognize: Recognizer): Outline {
  let error = findMergeConflict(source);
  let regions: Region[] = [];
  try {
    if (!error) regions = findRegions(source, recognize);
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    error = problem.diagnostics[0];
  }
  const { text, cuts } = withoutGenerated(source.text, regions);
  return parse(forGrammar(text), (tree) => {
    const root = new Node(tree.rootNode, { source, cuts });
    const placed = placeRegions(source, readDeclarations(root), regions);
    return {
      declarations: placed.declarations,
      regions,
      error: error ?? findSyntaxError(root) ?? placed.error,
    };
  });
}

function withoutGenerated(
  whole: string,
  regions: readonly Region[],
): { text: string; cuts: Cut[] } {
  const cuts: Cut[] = [];
  let text = '';
  let kept = 0;
  for (const { entries } of regions) {
    entries.forEach((entry, index) => {
      if (entry.generated === undefined) return;
      if (entries[index - 1]?.generated === undefined) text += whole.slice(kept, entry.start);
      else cuts.pop();
      kept = entry.end;
      cuts.push({ at: text.length, shift: kept - text.length });
    });
  }
  return { text: text + whole.slice(kept), cuts };
}

/** Respells legal Dart that the grammar lacks. Every offset stays as it is. */
function forGrammar(text: string): string {
  return text
    .replace(/\r(?!\n)/g, '\n')
    .replace(/(?<=['"]\s+)deferred(?=\s+as\b)/g, (word) => ' '.repeat(word.length));
}

/** Gives each body its region. A region lies between members, or between top-level declarations. */
function placeRegions(
  source: SourceText,
  found: readonly Declaration[],
  regions: readonly Region[],
): Omit<Outline, 'regions'> {
  const declarations = [...found];
  let next = 0;
  for (const region of regions) {
    while ((declarations[next]?.end ?? Infinity) <= region.start) next++;
    const declaration = declarations[next];
    const owner = declaration?.body && contains(declaration.body, region) ? declaration : undefined;
    const neighbours = owner?.members ?? declarations.slice(next);
    const cutsOneInTwo = [region.start, region.end].some((offset) =>
      neighbours.some(({ start, end }) => start < offset && offset < end),
    );
    const marker = { start: region.start, end: region.content.start };
    if (cutsOneInTwo) {
      const hint = 'Put both of its markers between the members of one class.';
      return {
        declarations,
        error: errorAt(source, marker, 'this region starts or ends in the wrong place', hint),
      };
    }
    if (owner?.region) {
      const hint = 'Remove one of them, and move your own members out of it first.';
      return {
        declarations,
        error: errorAt(source, marker, `${owner.name} has a second dartgen region`, hint),
      };
    }
    if (owner) declarations[next] = { ...owner, region };
  }
  return { declarations };
}
