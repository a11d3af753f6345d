/** Keeps the top-level declarations that are generated for a declaration in a region right after it. */
import type { Page } from '../code/layout.js';
import { afterTrailingComment, insertion, nextLine, type Edit } from '../dart/edits.js';
import type { Declaration, Outline } from '../dart/outline.js';
import { contains, isInRegion, regionAfter, regionEnd, regionStart } from '../dart/regions.js';
import { problemAt, type SourceText } from '../diagnostics/diagnostic.js';
import type { GeneratedMember } from '../generators/generator.js';
import { classGenerators } from '../generators/registry.js';
import { regionContent, removeRegion, updateRegion } from './region-edits.js';

const shapes = classGenerators.flatMap(({ companions }) => companions ?? []);

export function writeCompanions(
  source: SourceText,
  outline: Outline,
  declaration: Declaration,
  wanted: readonly GeneratedMember[],
  page: Page,
): Edit[] {
  const { text } = source;
  const region = regionAfter(text, outline.regions, declaration);
  if (!region && wanted.length === 0) return [];
  const owned = outline.declarations.filter(
    (other) =>
      region &&
      contains(region, other) &&
      (wanted.some(({ name }) => name === other.name) ||
        shapes.some(({ matches }) => matches(other))),
  );
  for (const companion of owned) refuseTypedMembers(source, companion);
  const members = wanted.filter(
    ({ name }) =>
      !outline.declarations.some((other) => other.name === name && !owned.includes(other)),
  );
  if (members.length === 0 && owned.length === 0) return [];
  const place = { indent: 0, page };
  if (!region) {
    if (isInRegion(outline.regions, declaration)) {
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

/** A companion is written whole, so a member that was typed in it would be lost. */
function refuseTypedMembers(source: SourceText, companion: Declaration): void {
  const fitting = shapes.filter(({ matches }) => matches(companion));
  const typed = companion.members.find((member) => !fitting.some(({ holds }) => holds(member)));
  if (!typed) return;
  const message = `${companion.name} is generated as a whole, and cannot keep ${typed.name}`;
  const hint = `Move ${typed.name} elsewhere, or move ${companion.name} out of the region to own it.`;
  throw problemAt(source, typed.nameSpan, message, hint);
}

function newRegion(text: string, declaration: Declaration, content: string): Edit {
  const at = afterTrailingComment(text, declaration.end);
  const below = nextLine(text, at);
  const gap = below === undefined ? '\n\n' : nextLine(text, below) === undefined ? '\n' : '';
  return insertion(at, `\n\n${regionStart}${content}${regionEnd}${gap}`);
}
