/** Adds imports and exports where a person would put them. */
import { stringLiteral } from '../../code/literals.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import type { Directive, Header } from '../lexical/directives.js';
import { commentsIn, isDocComment } from '../lexical/scanner.js';
import {
  afterTrailingComment,
  blankLineAbove,
  commentsAbove,
  insertion,
  lineStart,
  nextLine,
  removal,
  startsLine,
  withLines,
  type Edit,
} from './edits.js';

export interface NewDirective {
  readonly uri: string;
  readonly text: string;
}

/** A directive for `uri`. `clause` is what follows the URI, with a leading space. */
export function newDirective(
  kind: 'import' | 'export' | 'part',
  uri: string,
  clause = '',
): NewDirective {
  return { uri, text: `${kind} ${stringLiteral(uri)}${clause};` };
}

const kindOrder: readonly Directive['kind'][] = ['library', 'import', 'export', 'part', 'partOf'];

/** `dart:` comes first, then `package:`, then relative URIs, with a blank line between. */
function section(uri: string): number {
  return uri.startsWith('dart:') ? 0 : uri.startsWith('package:') ? 1 : 2;
}

function compareUris(first: string, second: string): number {
  return section(first) - section(second) || (first < second ? -1 : first > second ? 1 : 0);
}

/** Comments that are about the file, and so stay at its top. */
const fileComment = /copyright|licen[sc]e|ignore_for_file|@dart\s*=|dart format|generated/i;

/** The edits that sort new directives of one `kind` in among those of `text`. */
export function addDirectives(
  text: string,
  header: Header,
  kind: 'import' | 'export' | 'part',
  added: readonly NewDirective[],
): Edit[] {
  const { directives } = header;
  const rank = (directive: Directive): number =>
    kindOrder.indexOf(directive.kind) - kindOrder.indexOf(kind);
  // The new directives, by the index of the existing one that they come before.
  const gaps = new Map<number, NewDirective[]>();
  const comesAfter = (other: Directive | undefined, uri: string): boolean =>
    !other || rank(other) > 0 || (rank(other) === 0 && compareUris(other.uri, uri) > 0);
  let index = 0;
  for (const directive of added.toSorted((first, second) => compareUris(first.uri, second.uri))) {
    while (!comesAfter(directives[index], directive.uri)) index++;
    if (!gaps.has(index)) gaps.set(index, []);
    gaps.get(index)?.push(directive);
  }
  const between = (old: Directive | undefined, uri = ''): string =>
    old?.kind === kind && section(old.uri) === section(uri) ? '\n' : '\n\n';

  return [...gaps].map(([index, group]) => {
    const [previous, next] = [directives[index - 1], directives[index]];
    const lines = group.map(({ uri, text: line }, position) => {
      const before = group[position - 1];
      return (before ? (section(before.uri) === section(uri) ? '\n' : '\n\n') : '') + line;
    });
    const [above, below] = [between(previous, group[0]?.uri), between(next, group.at(-1)?.uri)];
    if (previous && (above === '\n' || below !== '\n')) {
      return insertion(afterTrailingComment(text, previous.end), above + lines.join(''));
    }
    const at = startWithComments(text, next?.start ?? header.end, next !== undefined);
    if (at < text.length) return insertion(at, lines.join('') + below);
    const gap = text.trim() === '' ? '' : /[\r\n]$/.test(text) ? '\n' : '\n\n';
    return insertion(at, `${gap}${lines.join('')}\n`);
  });
}

/** Removes a directive with its line, and with a blank line that would be left over. */
export function removeDirective(text: string, directive: Directive): Edit {
  const lines = withLines(text, directive);
  const isApart = lines.start === 0 || blankLineAbove(text, lines.start) !== undefined;
  const hasLines = lines.end > directive.end;
  const end = isApart && hasLines ? nextLine(text, lines.end) : undefined;
  return removal({ start: lines.start, end: end ?? lines.end });
}

/** Where the code at `offset` starts, counting the comments that belong to it. */
export function startWithComments(
  text: string,
  offset: number,
  isDirective = false,
  comments: readonly Span[] = commentsIn(text.slice(0, offset)),
): number {
  if (offset === text.length) return offset;
  const above = commentsAbove(text, comments, offset);
  const isAboutFile =
    (isDirective && above[0]?.start === 0) ||
    above.some(
      ({ start, end }) => !isDocComment(text, start) && fileComment.test(text.slice(start, end)),
    );
  const own = above.find(
    ({ start }) =>
      !isAboutFile ||
      (!isDirective && isDocComment(text, start)) ||
      text.startsWith('// ignore:', start),
  );
  const start = own?.start ?? offset;
  return startsLine(text, start) ? lineStart(text, start) : start;
}
