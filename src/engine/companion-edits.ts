/** Keeps the top-level classes that are generated for a declaration in a region right after it. */
import type { Page } from '../code/layout.js';
import { afterTrailingComment, insertion, nextLine, type Edit } from '../dart/edits.js';
import type { Declaration, Outline } from '../dart/outline.js';
import { contains, regionEnd, regionStart, type Region } from '../dart/regions.js';
import { codeTokenAt } from '../dart/scanner.js';
import { problemAt, type SourceText } from '../diagnostics/diagnostic.js';
import type { GeneratedMember } from '../generators/generator.js';
import { regionContent, removeRegion, updateRegion } from './region-edits.js';

const suffixes = ['Converter', 'Fields'];

export function writeCompanions(
  source: SourceText,
  outline: Outline,
  declaration: Declaration,
  wanted: readonly GeneratedMember[],
  page: Page,
): Edit[] {
  const { text } = source;
  const region = regionAfter(text, outline, declaration);
  if (!region && wanted.length === 0) return [];
  const names = suffixes.map((suffix) => declaration.name + suffix);
  const owned = outline.declarations.filter(
    (other) =>
      region && other.kind === 'class' && names.includes(other.name) && contains(region, other),
  );
  const members = wanted.filter(
    ({ name }) =>
      !outline.declarations.some((other) => other.name === name && !owned.includes(other)),
  );
  if (members.length === 0 && owned.length === 0) return [];
  const place = { indent: 0, page };
  if (!region) {
    if (outline.regions.some((outer) => contains(outer, declaration))) {
      const message = `${declaration.name} needs a region of its own, but stands in one`;
      throw problemAt(source, declaration.nameSpan, message, 'Move it out of the region.');
    }
    return [newRegion(text, declaration, regionContent(text, [], members, place))];
  }
  // The shapes of members mean nothing at the top level.
  const entries = region.entries.map((entry) => ({
    ...entry,
    generated: owned.find(({ start, end }) => start === entry.start && end === entry.end)?.name,
  }));
  const edits = updateRegion(text, { ...region, entries }, members, place);
  const isEmptied = members.length === 0 && edits[0]?.text.trim() === '';
  return isEmptied ? [removeRegion(source, { ...region, entries })] : edits;
}

function regionAfter(text: string, { regions }: Outline, { end }: Declaration): Region | undefined {
  if (regions.length === 0) return undefined;
  const limit = codeTokenAt(text, end)?.start ?? text.length;
  if (!text.slice(end, limit).includes('dartgen')) return undefined;
  return regions.findLast(({ start }) => end <= start && start < limit);
}

function newRegion(text: string, declaration: Declaration, content: string): Edit {
  const at = afterTrailingComment(text, declaration.end);
  const below = nextLine(text, at);
  const gap = below === undefined ? '\n\n' : nextLine(text, below) === undefined ? '\n' : '';
  return insertion(at, `\n\n${regionStart}${content}${regionEnd}${gap}`);
}
