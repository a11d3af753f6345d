/**
 * Parses declarations. Syntax that is newer than the grammar is first rewritten into older syntax,
 * and what that hides is put back into the result.
 */
import {
  contains,
  errorAt,
  type Diagnostic,
  type SourceText,
  type Span,
} from '../../diagnostics/diagnostic.js';
import type { Edit } from '../edit/edits.js';
import type { Declaration, Member } from '../outline/outline.js';
import { inSource, Node, spanOf, type Omission } from './nodes.js';
import { parse } from './parser.js';
import { readDeclarations } from './read-declarations.js';
import { readDeclaringList } from './read-primary.js';
import { respell, type PrimaryHeader } from './respell.js';
import { findSyntaxError } from './syntax-errors.js';

export interface Parsed {
  readonly declarations: readonly Declaration[];
  readonly error?: Diagnostic;
}

/** `text` is the source with parts left out, and `cuts` say where. */
export function parseDeclarations(
  source: SourceText,
  text: string,
  cuts: readonly Omission[],
): Parsed {
  const { edits, headers, heads } = respell(text);
  const respelt = withRespellings(text, cuts, edits);
  const parsed = parse(forGrammar(respelt.text), (tree) => {
    const root = new Node(tree.rootNode, { source, cuts: respelt.cuts });
    return { declarations: readDeclarations(root), error: findSyntaxError(root) };
  });
  if (edits.length === 0 && heads.length === 0) return parsed;

  const placed = ({ start, end }: Span): Span => ({
    start: inSource(cuts, start),
    end: inSource(cuts, end - 1) + 1,
  });
  const headsIn = itemsBySpan(heads.map((head) => ({ ...head, ...placed(head) })));
  const headersIn = itemsBySpan(
    headers.map((header) => ({
      ...header,
      ...placed(header),
      nameSpan: placed(header.nameSpan),
      list: placed(header.list),
    })),
  );
  let { error } = parsed;
  const declarations = parsed.declarations.map((found): Declaration => {
    // What follows `this` in the body of a class belongs to its primary constructor.
    let primaryRest: Member | undefined;
    const members = found.members.flatMap((member): Member | [] => {
      const [head] = headsIn(member);
      if (!head) return member;
      if (head.name !== undefined) {
        const constructor = {
          kind: 'constructor',
          type: undefined,
          isAbstract: undefined,
        } as const;
        return { ...member, ...constructor, name: head.name, nameSpan: spanOf(head) };
      }
      primaryRest = member;
      return [];
    });
    // `respell` gives an empty enum a value, which is dropped here. It lies on the opening brace.
    const values = found.values.filter(({ start }) => start !== found.body?.start);
    const declaration = { ...found, members, values };
    const [header] = headersIn(found);
    if (!header) return declaration;
    const read = withPrimary(source, declaration, header, primaryRest);
    error ??= read.error;
    return { ...read.declaration, damaged: found.damaged || read.error !== undefined };
  });
  return { declarations, error };
}

/**
 * Calls `read` with the syntax tree of a whole file. The tree is freed afterwards, so `read` must
 * not keep it.
 */
export function withTree<Result>(source: SourceText, read: (root: Node) => Result): Result {
  const { text, cuts } = withRespellings(source.text, [], respell(source.text).edits);
  return parse(forGrammar(text), (tree) => read(new Node(tree.rootNode, { source, cuts })));
}

/** Returns a function that gives the items within a span. It must be asked in the order of the file. */
function itemsBySpan<Item extends Span>(items: readonly Item[]): (span: Span) => Item[] {
  let next = 0;
  return (span) => {
    const first = next;
    while ((items[next]?.start ?? Infinity) < span.end) next++;
    return items.slice(first, next).filter((item) => contains(span, item));
  };
}

/** Works around what the grammar cannot read: a lone CR, and `deferred`. No offset changes. */
function forGrammar(text: string): string {
  return text
    .replace(/\r(?!\n)/g, '\n')
    .replace(/(?<=['"]\s+)deferred(?=\s+as\b)/g, (word) => ' '.repeat(word.length));
}

/**
 * Applies the edits, and adjusts `cuts` so that offsets still lead back to the file. Added text
 * leads to the last character that its edit replaced.
 */
function withRespellings(
  whole: string,
  cuts: readonly Omission[],
  edits: readonly Edit[],
): { text: string; cuts: readonly Omission[] } {
  let text = '';
  let kept = 0;
  const extras: { at: number; shift?: number }[] = [];
  for (const edit of edits) {
    text += whole.slice(kept, edit.start) + edit.text;
    kept = edit.end;
    for (let count = edit.end - edit.start; count < edit.text.length; count++)
      extras.push({ at: edit.end });
  }
  text += whole.slice(kept);
  if (extras.length === 0) return { text, cuts };
  let added = 0;
  let last = 0;
  const merged = [...extras, ...cuts]
    .sort((first, second) => first.at - second.at)
    .map(({ at, shift }) => {
      const position = at + added;
      if (shift === undefined) added++;
      else last = shift;
      return { at: position, shift: last - added };
    });
  return { text, cuts: merged };
}

function withPrimary(
  source: SourceText,
  declaration: Declaration,
  { start, end, name, nameSpan, isConst, list }: PrimaryHeader,
  rest: Member | undefined,
): { declaration: Declaration; error?: Diagnostic } {
  const { parameters, fields, error } = readDeclaringList(source, list);
  if (declaration.kind === 'extensionType') {
    const [only, second] = parameters;
    if (only && !second) {
      const representation = { name: only.name, constructorName: name };
      return { declaration: { ...declaration, aliased: only.type, representation }, error };
    }
    const message = 'syntax error: an extension type has one parameter';
    return {
      declaration: { ...declaration, aliased: undefined },
      error:
        error ??
        errorAt('syntax-error', source, list, message, 'Name the one value that it wraps.'),
    };
  }
  const primary: Member = {
    kind: 'constructor',
    ...{ start, end, name, nameSpan, parameters },
    annotations: [],
    modifiers: isConst ? ['const', 'primary'] : ['primary'],
    typeParameters: [],
    initializers: rest?.initializers,
    body: rest?.body,
  };
  const members = [primary, ...fields, ...declaration.members];
  return { declaration: { ...declaration, members }, error };
}
