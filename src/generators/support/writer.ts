/** Writes the support library, which the generated members of `data` classes and DTOs call. */
import { fileCommentEdits, fileCommentsFor, fileCommentsText } from '../../lints/comments.js';
import supportLibrary from '../../support/dartgen_support.dart?raw';
import { afterTrailingComment, commentsAbove, type Edit } from '../../dart/edit/edits.js';
import { canonical } from '../../dart/lexical/canonical.js';
import { memberHeadAt } from '../../dart/lexical/member-heads.js';
import type { Region } from '../../dart/outline/outline.js';
import { problemAt, type SourceText } from '../../diagnostics/diagnostic.js';
import { supportDoc } from '../../project/support-library.js';
import {
  entriesIn,
  mayHoldTwoMembers,
  memberNamesIn,
  regionEnd,
  regionStart,
} from '../../regions/find.js';
import type { SharedFileContext } from '../generator.js';
import { outputRegion } from '../shared/output-region.js';

const supportImports = ['dart:collection', 'dart:convert', 'dart:typed_data'];

/**
 * Only generated code calls the support library. Code that one release wrote into a dependency calls
 * that package's own copy, so the library may change freely. But its region has no record, so a
 * declaration that we drop from the library counts as the user's, and stays in their copies.
 */
export function writeSupportLibrary({ view, output: source }: SharedFileContext): Edit[] {
  const comments = fileCommentsFor(view.page(source.path));
  const region = outputRegion(source);
  const content = `\n${supportLibrary}`;
  if (region) {
    const whole = [content, ...typedIntoSupport(source, region)].join('\n');
    const isCurrent =
      canonical(source.text.slice(region.content.start, region.content.end)) === canonical(whole);
    const edits = fileCommentEdits(source.text, comments);
    return isCurrent ? edits : [...edits, { ...region.content, text: whole }];
  }
  const imports = supportImports.map((uri) => `import '${uri}';\n`).join('');
  const header = `${fileCommentsText(comments)}// dart format off\n\n${supportDoc}\nlibrary;\n\n${imports}`;
  return [
    {
      start: 0,
      end: source.text.length,
      text: `${header}\n${regionStart}${content}${regionEnd}\n`,
    },
  ];
}

/** The declarations in the region that the library does not have, each with the comments above it. */
function typedIntoSupport(source: SourceText, { entries, content }: Region): string[] {
  const { text } = source;
  if (canonical(text.slice(content.start, content.end)) === canonical(supportLibrary)) return [];
  const own = new Map(
    entriesIn(supportLibrary, { start: 0, end: supportLibrary.length }).map(({ start, code }) => [
      code && memberHeadAt(supportLibrary, start)?.name,
      memberNamesIn(canonical(code ?? '')),
    ]),
  );
  const comments = entries.filter(({ code }) => code === undefined);
  return entries.flatMap((entry) => {
    const { start, end, code } = entry;
    if (code === undefined) return [];
    const name = memberHeadAt(text, start)?.name;
    const members = name === undefined ? undefined : own.get(name);
    if (code !== '' && !members) {
      const first = commentsAbove(text, comments, start)[0] ?? entry;
      return `${text.slice(first.start, afterTrailingComment(text, end))}\n`;
    }
    const isOurs = (each: string): boolean => members?.includes(each) === true;
    const hasOnlyOurs = code !== '' && memberNamesIn(canonical(code)).every(isOurs);
    if (hasOnlyOurs && !mayHoldTwoMembers(text, entry)) return [];
    const hint = 'Move your code elsewhere, and delete this file to have it written again.';
    throw problemAt(
      'code-in-region',
      source,
      entry,
      'this is generated, and has code in it that would be lost',
      hint,
    );
  });
}
