/**
 * The comments that dartgen writes for the analyzer and for package:coverage. Each ends with dartgen's
 * name, by which it is told from a comment of the user's. For the lint `document_ignores`, that
 * name also counts as the explanation.
 *
 * They say `type=lint` and do not name a rule, because dartgen can only tell where a finding may
 * arise, and `unnecessary_ignore` reports each named rule that has none.
 */
import { insertion, removal, withLines, type Edit } from '../dart/edit/edits.js';
import { commentsIn } from '../dart/lexical/scanner.js';
import type { Span } from '../diagnostics/diagnostic.js';
import { areDemanding, type FileStyle } from './rules.js';

export const ignoreLine = '// ignore: type=lint (dartgen)';
/** For the code of freezed and json_serializable, which also has functions that nobody may call. */
export const ignoreLineWithWarnings = '// ignore: type=lint, type=warning (dartgen)';
const ignoreFile = '// ignore_for_file: type=lint (dartgen)';

/** package:coverage allows only words after its markers, so these have no parentheses. */
export const coverageStart = '// coverage:ignore-start dartgen';
export const coverageEnd = '// coverage:ignore-end dartgen';
const coverageFile = '// coverage:ignore-file dartgen';

const regionComment = /\/\/ (?:ignore: [\w=, ]+ \(dartgen\)|coverage:ignore-(?:start|end) dartgen)/;
const wholeRegionComment = new RegExp(`^${regionComment.source}\\s*$`);

/** Whether `comment` is one of those that dartgen writes into regions. */
export function isToolComment(comment: string): boolean {
  return wholeRegionComment.test(comment);
}

/** `code` without the comments that dartgen writes into regions, and without their lines. */
export function withoutToolComments(code: string): string {
  if (!regionComment.test(code)) return code;
  let result = '';
  let kept = 0;
  for (const { start, end } of commentsIn(code)) {
    if (!isToolComment(code.slice(start, end))) continue;
    const before = code.slice(kept, start);
    // The line break above the comment goes with it. On the first line, the one below does.
    const isFirst = result === '' && before === '';
    result += before.replace(/(?:\r\n|[\r\n])?[ \t]*$/, '');
    kept = isFirst ? code.length - code.slice(end).trimStart().length : end;
  }
  return result + code.slice(kept);
}

/** Whether a comment in the file switches all lints off. A second one would be a `duplicate_ignore`. */
export function ignoresAllLints(text: string): boolean {
  return (
    text.includes('ignore_for_file') && /^\s*\/\/+ *ignore_for_file:.*\btype *= *lint/m.test(text)
  );
}

/** Which comments a file that dartgen writes whole needs at its top. */
export interface FileComments {
  readonly ignoresLints: boolean;
  readonly countsForCoverage: boolean;
}

export function fileCommentsFor({ lints, countsForCoverage }: FileStyle): FileComments {
  return { ignoresLints: areDemanding(lints), countsForCoverage };
}

/** The comments for a new file, as whole lines with a blank line below. */
export function fileCommentsText({ ignoresLints, countsForCoverage }: FileComments): string {
  return (
    (ignoresLints ? `${ignoreFile}\n\n` : '') + (countsForCoverage ? '' : `${coverageFile}\n\n`)
  );
}

/** The edits that add those comments to an existing file, and remove the ones that it no longer needs. */
export function fileCommentEdits(text: string, wanted: FileComments): Edit[] {
  const find = (comment: string): Span | undefined => {
    const start = text.startsWith(comment) ? 0 : text.indexOf(`\n${comment}`) + 1 || undefined;
    return start === undefined ? undefined : { start, end: start + comment.length };
  };
  const [lints, coverage] = [find(ignoreFile), find(coverageFile)];
  const removals = [!wanted.ignoresLints && lints, wanted.countsForCoverage && coverage].flatMap(
    (span) => {
      if (!span) return [];
      const { start, end } = withLines(text, span);
      return removal({
        start,
        end: end + (/^\r?\n/.exec(text.slice(end, end + 2))?.[0].length ?? 0),
      });
    },
  );
  const missing = fileCommentsText({
    ignoresLints: wanted.ignoresLints && !ignoresAllLints(text),
    countsForCoverage: wanted.countsForCoverage || coverage !== undefined,
  });
  return missing === '' ? removals : [insertion(0, missing), ...removals];
}
