/** Changes the URIs and the `show` and `hide` clauses of a directive, and keeps the rest of its text. */
import { stringLiteral } from '../../code/literals.js';
import type { Combinator, Link } from '../lexical/directives.js';
import { tokensOf } from '../lexical/scanner.js';
import { stringValue } from '../lexical/strings.js';

/** A literal for `uri`, in the kind of quotes that the directive `like` has. */
export function uriLiteral(uri: string, like: string): string {
  const literal = stringLiteral(uri);
  const isDouble = /['"]/.exec(like)?.[0] === '"' && !/["\\]/.test(literal);
  return isDouble ? `"${literal.slice(1, -1)}"` : literal;
}

/** The text of a directive with each of its URIs changed. A conditional directive has several. */
export function withUris(directive: string, change: (uri: string) => string): string {
  let result = '';
  let kept = 0;
  let depth = 0;
  for (const { kind, text, start, end } of tokensOf(directive)) {
    depth += text === '(' ? 1 : text === ')' ? -1 : 0;
    const uri = kind === 'string' && depth === 0 ? stringValue([text]) : undefined;
    if (uri === undefined || change(uri) === uri) continue;
    result += directive.slice(kept, start) + uriLiteral(change(uri), text);
    kept = end;
  }
  return result + directive.slice(kept);
}

/** The one clause that does what all of the directive's do. */
export function clauseOf({ combinators = [] }: Pick<Link, 'combinators'>): Combinator {
  const lists = (kind: Combinator['kind']): (readonly string[])[] =>
    combinators.filter((each) => each.kind === kind).map(({ names }) => names);
  const [shown, hidden] = [lists('show'), lists('hide').flat()];
  const names = shown[0]?.filter(
    (name) => !hidden.includes(name) && shown.every((list) => list.includes(name)),
  );
  return names ? { kind: 'show', names } : { kind: 'hide', names: hidden };
}

/** The clause, changed so that it lets none of `more` through. */
export function hiding({ kind, names }: Combinator, more: readonly string[]): Combinator {
  const others = names.filter((name) => !more.includes(name));
  return { kind, names: kind === 'show' ? others : [...others, ...more] };
}

export function showsNothing({ kind, names }: Combinator): boolean {
  return kind === 'show' && names.length === 0;
}

export function clauseText({ kind, names }: Combinator): string {
  return names.length === 0 ? '' : ` ${kind} ${names.join(', ')}`;
}

/** Replaces a directive's `show` and `hide` clauses. Comments among them move behind the `;`. */
export function withClause(directive: string, link: Link, clause: Combinator): string {
  if (clauseText(clause) === clauseText(clauseOf(link))) return directive;
  const tokens = tokensOf(directive);
  const code = tokens.filter(({ kind }) => kind !== 'comment');
  const afterUris = code.findLastIndex(({ kind }) => kind === 'string');
  const last = code[afterUris + (link.prefix === undefined ? 0 : link.deferred ? 3 : 2)];
  const comments = tokens.filter(
    ({ kind, start }) => kind === 'comment' && start >= (last?.end ?? 0),
  );
  const after = comments.map(({ text }) =>
    text.startsWith('//') ? ` /*${text.slice(2).replace(/\*\/|\/\*/g, '* ')} */` : ` ${text}`,
  );
  return `${directive.slice(0, last?.end)}${clauseText(clause)};${after.join('')}`;
}
