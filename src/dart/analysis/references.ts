/** Every name in a file that reaches beyond its own function or class. */
import { isReserved } from '../../code/identifiers.js';
import { contains, Problem, type SourceText, type Span } from '../../diagnostics/diagnostic.js';
import { startAfterAnnotations } from '../lexical/annotations.js';
import { readHeader } from '../lexical/directives.js';
import {
  bracketChange,
  isDocComment,
  skipBraces,
  tokensIn,
  tokensOf,
  type Token,
} from '../lexical/scanner.js';
import type { Declaration } from '../outline/outline.js';
import { parseDeclarations } from '../parser/parse-declarations.js';
import { readLocals, type Local } from './locals.js';

export interface Reference extends Span {
  readonly name: string;
  /**
   * `free` is looked up at the top level, and then in `this`. A `selector` follows a `.`, a `label`
   * names an argument or a field of a pattern, and `comment` is a `[Name]` in a doc comment.
   */
  readonly kind: 'free' | 'selector' | 'label' | 'comment';
  /** The import prefix before a free name. */
  readonly prefix?: string;
  /** Of a selector: the one word before the `.`, and where that is declared if it is local or a member. */
  readonly receiver?: { readonly name: string; readonly declaredAt?: number };
}

export interface References {
  /** The file's declarations with all their members, the generated ones too. */
  readonly declarations: readonly Declaration[];
  /** The references in the order of the file. A top-level declaration's own name counts as one. */
  readonly references: readonly Reference[];
}

/**
 * Finds the declarations and references of a file. Before `from`, where its directives end, only their
 * annotations are code.
 */
export function readReferences(
  source: SourceText,
  from: number,
  prefixes: readonly string[],
): References {
  const { declarations, error } = parseDeclarations(source, source.text, []);
  // An outline skips generated members, and so may have missed this.
  if (error) throw new Problem(error);
  const bindings = new Map<string, Local[]>();
  for (const local of [...readLocals(source), ...declarations.flatMap(membersAsLocals)]) {
    const known = bindings.get(local.name);
    if (known) known.push(local);
    else bindings.set(local.name, [local]);
  }
  /** The innermost local or member that a word refers to. */
  const bindingAt = ({ text, start }: Token): Local | undefined => {
    const holding = bindings
      .get(text)
      ?.filter(
        ({ scope, start: own }) =>
          own === start || (scope && scope.start <= start && start < scope.end),
      );
    return holding?.sort(
      (first, second) => (second.scope?.start ?? start) - (first.scope?.start ?? start),
    )[0];
  };

  const references: Reference[] = [];
  // The file's tokens, and then those of each interpolation that is found on the way.
  const all = tokensOf(source.text);
  const code = all.filter(({ kind }) => kind !== 'comment');
  const annotations = readHeader(source.text).directives.flatMap(({ start }) => {
    const end = startAfterAnnotations(source.text, start);
    return end > start ? [code.filter((each) => contains({ start, end }, each))] : [];
  });
  const runs = [...annotations, code.filter(({ start }) => start >= from)];
  const read = (tokens: readonly Token[]): void => {
    const open: string[] = [];
    tokens.forEach((token, index) => {
      const { kind, text, start, end } = token;
      if (bracketChange(token) > 0) open.push(text);
      else if (bracketChange(token) < 0) open.pop();
      if (kind === 'string') for (const run of interpolations(source.text, token)) runs.push(run);
      if (kind !== 'word' || /^\d/.test(text) || isReserved(text)) return;
      if (isModifier(tokens, index)) return;
      const before = (count: number): string => tokens[index - count]?.text ?? '';
      const add = (rest: Omit<Reference, 'name' | keyof Span>): void =>
        void references.push({ name: text, start, end, ...rest });
      if (before(1) === '.' && before(2) + before(3) !== '..') {
        const at = index - (before(2) === '?' || before(2) === '!' ? 3 : 2);
        const word = tokens[at];
        // After one or two dots the word is itself a selector, and after three it is spread.
        const dots = [1, 2, 3].map((count) => tokens[at - count]?.text === '.');
        if (word?.kind !== 'word' || (dots[0] && dots.includes(false)))
          return add({ kind: 'selector' });
        const binding = bindingAt(word);
        if (!binding && prefixes.includes(word.text))
          return add({ kind: 'free', prefix: word.text });
        return add({ kind: 'selector', receiver: { name: word.text, declaredAt: binding?.start } });
      }
      const isLabel = tokens[index + 1]?.text === ':' && /^[(,]$/.test(before(1));
      // In the pattern `Point(:var x)`, the variable names the getter too.
      const pun = /^(?:var|final)$/.test(before(1)) ? 2 : 1;
      const isPun = [pun, pun + 1].some(
        (count) => before(count) === ':' && /^[(,]$/.test(before(count + 1)),
      );
      if (open.at(-1) === '(' && (isLabel || isPun)) add({ kind: 'label' });
      if (open.at(-1) === '(' && isLabel) return;
      if (before(1) !== '#' && !bindingAt(token)) add({ kind: 'free' });
    });
  };
  for (const run of runs) read(run);
  for (const reference of docReferences(all, prefixes))
    if (!bindingAt({ ...reference, kind: 'word', text: reference.name }))
      references.push(reference);
  return {
    declarations,
    references: references.sort((first, second) => first.start - second.start),
  };
}

/** Whether a word is the keyword `factory`, `required` or `sealed`. package:meta has constants of those names. */
function isModifier(tokens: readonly Token[], index: number): boolean {
  const [before, word, after] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  return (
    /^(?:factory|required|sealed)$/.test(word?.text ?? '') &&
    !/^[@.]$/.test(before?.text ?? '') &&
    after?.kind === 'word' &&
    !/^(?:as|in|is|when|else)$/.test(after.text)
  );
}

/** Inside a class, its members hide top-level names as locals do. */
function membersAsLocals({
  body,
  members,
  values,
  representation,
  nameSpan,
}: Declaration): Local[] {
  const named = [...members.filter(({ kind }) => kind !== 'constructor'), ...values];
  return [
    ...named.map(({ name, nameSpan: { start } }) => ({ name, start, scope: body })),
    ...(representation ? [{ name: representation.name, start: nameSpan.end, scope: body }] : []),
  ];
}

/** The tokens of each interpolation in a string literal. */
function interpolations(text: string, { start, end }: Token): Token[][] {
  const found: Token[][] = [];
  for (let at = start; at < end && text[start] !== 'r'; at++) {
    if (text[at] === '\\') {
      at++;
    } else if (text.startsWith('${', at)) {
      const close = skipBraces(text, at + 1) ?? end;
      found.push(tokensIn(text, at + 2, close - 1).filter(({ kind }) => kind !== 'comment'));
      at = close - 1;
    } else if (text[at] === '$') {
      const [word] = /^[A-Za-z_]\w*/.exec(text.slice(at + 1, Math.min(end, at + 256))) ?? [];
      if (word)
        found.push([{ kind: 'word', text: word, start: at + 1, end: at + 1 + word.length }]);
    }
  }
  return found;
}

/** The `[Name]`s in doc comments. Code spans and fences hold none, and `[text](url)` is a link. */
function docReferences(tokens: readonly Token[], prefixes: readonly string[]): Reference[] {
  const found: Reference[] = [];
  let isFenced = false;
  for (const { kind, text, start } of tokens) {
    isFenced &&= kind === 'comment';
    if (kind !== 'comment' || !isDocComment(text, 0)) continue;
    for (const match of text.matchAll(
      /```|`[^`\r\n]*`|(?<![\]\w])\[(?:new )?([\w$.]+)(?:<[^\]]*>)?\](?![([])/dg,
    )) {
      if (match[0] === '```') isFenced = !isFenced;
      const [first = '', second] = match[1]?.split('.') ?? [];
      if (isFenced || first === '') continue;
      const prefix = second !== undefined && prefixes.includes(first) ? first : undefined;
      const name = prefix === undefined ? first : (second ?? '');
      const at =
        start + (match.indices?.[1]?.[0] ?? 0) + (prefix === undefined ? 0 : first.length + 1);
      // A name in lower case with no prefix is most often that of a parameter.
      if (prefix !== undefined || /^[$_]*[A-Z]/.test(name))
        found.push({ kind: 'comment', name, prefix, start: at, end: at + name.length });
    }
  }
  return found;
}
