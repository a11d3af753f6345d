/** Merges the wanted members with what a region holds, so that nothing a person typed there is lost. */
import { lineBreaksBetween } from '../dart/edit/edits.js';
import { commentsIn } from '../dart/lexical/scanner.js';
import type { RegionEntry } from '../dart/outline/outline.js';
import { isToolComment, withoutToolComments } from '../lints/comments.js';
import type { GeneratedMember } from './write-members.js';

/** A member with the comments above and after it, or comments that stand alone. */
interface Block {
  readonly start: number;
  end: number;
  member?: RegionEntry;
}

function blocksOf(text: string, entries: readonly RegionEntry[]): Block[] {
  const blocks: Block[] = [];
  for (const entry of entries) {
    const last = blocks.at(-1);
    const gap = last ? withoutToolComments(text.slice(last.end, entry.start)) : '';
    const breaks = lineBreaksBetween(gap, 0, gap.length);
    const isAdjoining = last !== undefined && gap.trim() === '';
    const member = entry.code === undefined ? undefined : entry;
    if (isAdjoining && (last.member ? breaks === 0 && !member : breaks < 2)) {
      last.end = entry.end;
      last.member ??= member;
    } else {
      blocks.push({ start: entry.start, end: entry.end, member });
    }
  }
  // Hand-written blocks that follow each other are joined, to keep the spacing between them.
  const joined: Block[] = [];
  for (const block of blocks) {
    const last = joined.at(-1);
    const isTyped = [last, block].every((each) => each && each.member?.generated === undefined);
    if (last && isTyped) last.end = block.end;
    else joined.push(block);
  }
  return joined;
}

/**
 * The wanted members in their order, each with the comments of its old copy and followed by what
 * was typed after that. A member in `current` keeps its text, however it was formatted.
 */
export function compose(
  text: string,
  entries: readonly RegionEntry[],
  wanted: readonly GeneratedMember[],
  render: (member: GeneratedMember) => string,
  newLine: string,
  current: ReadonlyMap<GeneratedMember, RegionEntry> = new Map(),
): string {
  const first: string[] = [];
  const sections = new Map(
    wanted.map((member) => [member.name, { member, parts: [] as string[] }]),
  );
  // The comments for other tools are put in afterwards, where the new code needs them.
  const kept = entries.filter(
    ({ start, end, code }) => code !== undefined || !isToolComment(text.slice(start, end)),
  );
  let parts = first;
  for (const { start, end, member: old } of blocksOf(text, kept)) {
    const section = old?.generated === undefined ? undefined : sections.get(old.generated);
    parts = section?.parts ?? parts;
    if (old?.generated === undefined || (section && current.has(section.member))) {
      parts.push(withoutToolComments(text.slice(start, end)));
      continue;
    }
    const code = withoutToolComments(text.slice(old.start, old.end));
    const replacement = section ? render(section.member) : '';
    // A comment inside the old code moves above the new code, unless the new code has it too.
    const inside = commentsIn(code)
      .map((comment) => code.slice(comment.start, comment.end))
      .filter((comment) => !(old.hasGeneratedDocs && comment.startsWith('///')))
      .flatMap((comment) => (replacement.includes(comment) ? [] : comment + newLine));
    const block =
      withoutToolComments(text.slice(start, old.start)) +
      inside.join('') +
      replacement +
      text.slice(old.end, end);
    if (block.trim() !== '') parts.push(block.trim());
  }
  const members = [...sections.values()].flatMap((section) =>
    section.parts.length > 0 ? section.parts : render(section.member),
  );
  return [...first, ...members].join(`\n${newLine}`);
}
