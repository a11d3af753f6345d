/** Reads the parameters of a primary constructor, and the fields that they declare. */
import type { Diagnostic, SourceText, Span } from '../../diagnostics/diagnostic.js';
import type { Edit } from '../edit/edits.js';
import { codeTokenAt, type Token } from '../lexical/scanner.js';
import type { Annotation, Member, Parameter } from '../outline/outline.js';
import { Node } from './nodes.js';
import { parse } from './parser.js';
import { readAnnotation } from './read-expression.js';
import { readMembers } from './read-members.js';
import { after, afterAnnotation, blank } from './respell.js';
import { findSyntaxError } from './syntax-errors.js';

export interface DeclaringList {
  readonly parameters: readonly Parameter[];
  readonly fields: readonly Member[];
  readonly error?: Diagnostic;
}

export function readDeclaringList(source: SourceText, list: Span): DeclaringList {
  const { text } = source;
  const { keywords, annotationSpans } = findPrefixes(text, list);
  // The grammar misreads what follows an annotation in a parameter, so they are parsed apart.
  const bare = overwrite(
    text.slice(list.start, list.end),
    list.start,
    [...keywords, ...annotationSpans].map((span) => blank(span)),
  );
  const signature = parseAt(source, list.start, 'void _', `${bare}{}`, (nodes) =>
    readMembers(nodes, '').flatMap(({ parameters }) => parameters),
  );
  const parsedAnnotations =
    annotationSpans.length > 0 ? readAnnotationsAt(source, list, annotationSpans) : undefined;

  const fields: Member[] = [];
  let from = list.start;
  const parameters = signature.found.map((parameter): Parameter => {
    const isOwn = ({ start }: Span): boolean => from <= start && start < parameter.end;
    const keyword = keywords.find(isOwn);
    const annotations = parsedAnnotations?.found.filter(isOwn) ?? [];
    from = parameter.end;
    if (!keyword || parameter.initializes) return parameter;
    const { name, type, end } = parameter;
    let token = codeTokenAt(text, type?.end ?? keyword.end);
    while (token && token.text !== name) token = after(text, token);
    fields.push({
      kind: 'field',
      start: (annotations[0] ?? keyword).start,
      end,
      annotations,
      name,
      nameSpan: { start: token?.start ?? end, end: token?.end ?? end },
      modifiers: [keyword.text],
      type,
      typeParameters: [],
      parameters: [],
    });
    return { ...parameter, start: Math.min(parameter.start, keyword.start), initializes: 'this' };
  });
  return { parameters, fields, error: signature.error ?? parsedAnnotations?.error };
}

/** Finds each `final`, `var` and annotation that stands before a parameter. */
function findPrefixes(text: string, list: Span): { keywords: Token[]; annotationSpans: Span[] } {
  const keywords: Token[] = [];
  const annotationSpans: Span[] = [];
  let previous = ',';
  for (let token = codeTokenAt(text, list.start + 1); token && token.start < list.end;) {
    if (previous === ',' && token.text === '@') {
      const next = afterAnnotation(text, token);
      if (next && continuesParameter(next))
        annotationSpans.push({ start: token.start, end: next.start });
      token = next;
    } else if (previous === ',' && (token.text === '{' || token.text === '[')) {
      token = codeTokenAt(text, token.end);
    } else {
      const isKeyword = token.text === 'final' || token.text === 'var';
      const isPlaced = [',', 'required', 'covariant'].includes(previous);
      const next = after(text, token);
      if (isKeyword && isPlaced && next && continuesParameter(next)) keywords.push(token);
      previous = token.text;
      token = next;
    }
  }
  return { keywords, annotationSpans };
}

/** Whether a parameter can go on with this token. If not, the prefix stays for the parser to report. */
function continuesParameter({ kind, text }: Token): boolean {
  return kind === 'word' || text === '(' || text === '@';
}

function readAnnotationsAt(
  source: SourceText,
  list: Span,
  annotationSpans: readonly Span[],
): ParsedPart<Annotation> {
  const kept = annotationSpans.map((span) => ({
    ...span,
    text: source.text.slice(span.start, span.end),
  }));
  const alone = overwrite(blank(list).text, list.start, kept);
  return parseAt(source, list.start, '', `${alone}var _;`, (nodes) =>
    nodes.filter(({ type }) => type === 'annotation').map(readAnnotation),
  );
}

function overwrite(part: string, offset: number, edits: readonly Edit[]): string {
  return edits.reduce(
    (result, { start, end, text }) =>
      result.slice(0, start - offset) + text + result.slice(end - offset),
    part,
  );
}

interface ParsedPart<Item> {
  readonly found: readonly Item[];
  readonly error?: Diagnostic;
}

/** Parses `part` as if it stood at `start`, after `prefix`. */
function parseAt<Item>(
  source: SourceText,
  start: number,
  prefix: string,
  part: string,
  read: (nodes: readonly Node[]) => Item[],
): ParsedPart<Item> {
  return parse(prefix + part.replace(/\r/g, '\n'), (tree) => {
    const cuts = [{ at: 0, shift: start - prefix.length }];
    const root = new Node(tree.rootNode, { source, cuts });
    return { found: read(root.children), error: findSyntaxError(root) };
  });
}
