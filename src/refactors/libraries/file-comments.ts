/** The comments that are about a whole file, and so are copied into each file that is split from it. */
import { lineBreaksBetween } from '../../dart/edit/edits.js';
import { codeTokenAt, isDocComment, tokenAt } from '../../dart/lexical/scanner.js';
import { contains, type Span } from '../../diagnostics/diagnostic.js';

const licence = /copyright|licen[sc]e|spdx|rights reserved|©|\(c\) *\d/i;
const notice =
  /copyright|spdx|rights reserved|©|licen[sc]ed? (?:under|file)|(?:MIT|BSD|Apache|GPL)/i;
const setting = /^\/\/\s*(?:ignore_for_file\s*:|@dart\s*=|dart format width|coverage:ignore-file)/;

/** The comments at the top of the file, up to the last paragraph that speaks of a licence. */
function licenceOf(text: string): Span | undefined {
  const paragraphs: { start: number; end: number }[] = [];
  let token = tokenAt(text, /^#![^\r\n]*/.exec(text)?.[0].length ?? 0);
  for (; token?.kind === 'comment'; token = tokenAt(text, token.end)) {
    const last = paragraphs.at(-1);
    const goesOn =
      last &&
      lineBreaksBetween(text, last.end, token.start) < 2 &&
      isDocComment(text, last.start) === isDocComment(text, token.start);
    if (goesOn) last.end = token.end;
    else paragraphs.push({ start: token.start, end: token.end });
  }
  // A comment that belongs to a declaration, such as a class called License, is not the file's licence.
  const isOwned = (paragraph: Span): boolean => {
    if (!token) return false;
    const isRightAbove = lineBreaksBetween(text, paragraph.end, token.start) < 2;
    if (isDocComment(text, paragraph.start)) return paragraph !== paragraphs[0] || isRightAbove;
    return isRightAbove && !notice.test(text.slice(paragraph.start, paragraph.end));
  };
  const last = paragraphs.findLast(
    (each) => licence.test(text.slice(each.start, each.end)) && !isOwned(each),
  );
  return last && { start: paragraphs[0]?.start ?? 0, end: last.end };
}

/** Whether a comment tells a tool how to treat the whole file, as `// ignore_for_file:` does. */
export function isSetting(text: string, { start, end }: Span): boolean {
  return setting.test(text.slice(start, end));
}

/** Whether a comment is a licence or a setting that must stay at the top of the file. */
export function isAboutFile(text: string, comment: Span): boolean {
  if (comment.start > (codeTokenAt(text, 0)?.start ?? 0)) return false;
  return isSetting(text, comment) || comment.end <= (licenceOf(text)?.end ?? 0);
}

/**
 * The paragraphs for the top of a file that is split from `text`: its licence, and its `settings`.
 * `carried` is the code that moves to that file. A setting inside it comes along anyway.
 */
export function fileComments(
  text: string,
  settings: readonly Span[],
  carried: readonly Span[],
): string[] {
  const header = licenceOf(text);
  const copied = settings.filter(
    (comment) =>
      comment.start >= (header?.end ?? 0) && !carried.some((span) => contains(span, comment)),
  );
  const lines = new Set(copied.map(({ start, end }) => text.slice(start, end)));
  return [header ? text.slice(header.start, header.end) : '', [...lines].join('\n')].filter(
    (each) => each !== '',
  );
}
