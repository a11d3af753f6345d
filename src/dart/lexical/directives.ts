/** Reads the directives at the top of a file, without the parser. */
import type { Span } from '../../diagnostics/diagnostic.js';
import { afterAnnotations } from './annotations.js';
import { codeTokenAt, type Token } from './scanner.js';
import { stringValue } from './strings.js';

export interface Combinator {
  readonly kind: 'show' | 'hide';
  readonly names: readonly string[];
}

/** What an import, export or part directive says, without its place in the file. */
export interface Link {
  readonly kind: 'library' | 'import' | 'export' | 'part' | 'partOf';
  /**
   * The URI, or the default one of a conditional directive. It is empty for `library` and for
   * `part of some.name`.
   */
  readonly uri: string;
  readonly prefix?: string;
  readonly deferred?: true;
  /** The other URIs of a conditional directive. */
  readonly alternatives?: readonly string[];
  readonly combinators?: readonly Combinator[];
}

/** A directive with its place in the file. The span includes annotations. */
export interface Directive extends Link, Span {
  /** Whether it is just the keyword, the URI and `;`. */
  readonly plain: boolean;
}

export interface Header {
  readonly directives: readonly Directive[];
  /** Where the first declaration starts, or the length of a text that has none. */
  readonly end: number;
}

export function readHeader(text: string): Header {
  const directives: Directive[] = [];
  let at = /^#![^\r\n]*/.exec(text)?.[0].length ?? 0;
  for (;;) {
    const first = codeTokenAt(text, at);
    const directive = first && readDirective(text, first);
    if (!directive) return { directives, end: first?.start ?? text.length };
    directives.push(directive);
    at = directive.end;
  }
}

const keywords = ['library', 'import', 'export', 'part'] as const;

function readDirective(text: string, first: Token): Directive | undefined {
  const keyword = afterAnnotations(text, first);
  const kind = keywords.find((word) => word === keyword?.text);
  if (!keyword || !kind) return undefined;

  const tokens: Token[] = [];
  let token = codeTokenAt(text, keyword.end);
  // The keywords are legal names of functions and variables too.
  if (token?.kind === 'symbol' && token.text !== ';') return undefined;
  for (; token && token.text !== ';'; token = codeTokenAt(text, token.end)) {
    if (token.text === '{' || token.text === '@') return undefined;
    tokens.push(token);
  }
  if (!token) return undefined;

  const isPartOf = kind === 'part' && tokens[0]?.text === 'of';
  if (isPartOf) tokens.shift();
  const literals: string[] = [];
  while (tokens[0]?.kind === 'string') literals.push(tokens.shift()?.text ?? '');
  const { prefix, deferred, combinators } =
    kind === 'import' || kind === 'export' ? readClauses(tokens) : noClauses;
  return {
    kind: isPartOf ? 'partOf' : kind,
    uri: stringValue(literals) ?? '',
    prefix,
    deferred,
    combinators,
    alternatives: tokens.length > 0 ? alternativesIn(tokens) : undefined,
    plain: tokens.length === 0 && first === keyword,
    start: first.start,
    end: token.end,
  };
}

function alternativesIn(tokens: readonly Token[]): string[] | undefined {
  const uris = tokens.flatMap(({ kind, text }, index) =>
    kind === 'string' && tokens[index - 1]?.text === ')' ? (stringValue([text]) ?? []) : [],
  );
  return uris.length > 0 ? uris : undefined;
}

const noClauses: Partial<Link> = {};

function readClauses(tokens: readonly Token[]): Partial<Link> {
  if (tokens.length === 0) return noClauses;
  const words = tokens.slice(tokens.findLastIndex(({ kind }) => kind === 'string') + 1);
  const combinators: { kind: Combinator['kind']; names: string[] }[] = [];
  let clauses: Partial<Link> = {};
  let expected: 'keyword' | 'prefix' | 'name' = 'keyword';
  for (const { text } of words) {
    if (expected !== 'keyword') {
      if (expected === 'prefix') clauses = { ...clauses, prefix: text };
      else combinators.at(-1)?.names.push(text);
      expected = 'keyword';
    } else if (text === 'deferred') {
      clauses = { ...clauses, deferred: true };
    } else {
      if (text === 'show' || text === 'hide') combinators.push({ kind: text, names: [] });
      expected = text === 'as' ? 'prefix' : 'name';
    }
  }
  return combinators.length > 0 ? { ...clauses, combinators } : clauses;
}

/** Whether `name` passes the directive's `show` and `hide` clauses. */
export function admits({ combinators }: Link, name: string): boolean {
  return (
    combinators?.every(({ kind, names }) => names.includes(name) === (kind === 'show')) ?? true
  );
}
