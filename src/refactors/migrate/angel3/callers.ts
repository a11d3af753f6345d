/**
 * Finds what the code around the models uses of the builder's output. Types are not known here, so a
 * use that may be of a model counts as one.
 */
import { bracketChange, codeTokenAt, tokensOf, type Token } from '../../../dart/lexical/scanner.js';
import type { SourceText, Span } from '../../../diagnostics/diagnostic.js';
import { memoized } from '../../../project/memoized.js';

export interface Place {
  readonly source: SourceText;
  readonly span: Span;
}

export interface NamedArgument extends Place {
  readonly name: string;
  readonly mayBeNull: boolean;
}

export class Callers {
  private readonly places = new Map<string, Place[]>();
  private readonly clauses = new Map<string, Set<SourceText>>();

  /** `names` are all that will be asked for. Comments are passed over, but not the code in strings. */
  constructor(sources: readonly SourceText[], names: ReadonlySet<string>) {
    for (const source of sources) {
      for (const [clause] of source.text.matchAll(/\b(?:extends|implements)\b[^{;]*/g))
        for (const [name] of clause.matchAll(/[\w$]+/g))
          memoized(this.clauses, name, () => new Set()).add(source);
      if (![...names].some((name) => source.text.includes(name))) continue;
      for (const { kind, text, start } of tokensOf(source.text)) {
        if (kind !== 'word' && !(kind === 'string' && text.includes('$'))) continue;
        for (const { 0: name, index } of text.matchAll(kind === 'word' ? /.+/g : /\w+/g)) {
          if (!names.has(name)) continue;
          const span = { start: start + index, end: start + index + name.length };
          const known = this.places.get(name) ?? [];
          known.push({ source, span });
          this.places.set(name, known);
        }
      }
    }
  }

  mentionsOf(name: string): readonly Place[] {
    return this.places.get(name) ?? [];
  }

  /** The files that have `name` after an `extends` or `implements`. It may be any name. */
  sourcesBuildingOn(name: string): readonly SourceText[] {
    return [...(this.clauses.get(name) ?? [])];
  }

  /** The member that follows each mention, as `title` follows in `BookFields.title`, or '' for none. */
  membersOf(name: string): string[] {
    return this.mentionsOf(name).map(({ source: { text }, span }) => {
      const dot = codeTokenAt(text, span.end);
      return (dot?.text === '.' && codeTokenAt(text, dot.end)?.text) || '';
    });
  }

  /** The calls of a function, method or constructor, each with its named arguments. */
  callsOf(name: string): (Place & { readonly arguments: readonly NamedArgument[] })[] {
    return this.mentionsOf(name).flatMap((place) => {
      const open = codeTokenAt(place.source.text, place.span.end);
      return open?.text === '(' ? { ...place, arguments: namedArguments(place.source, open) } : [];
    });
  }
}

function namedArguments(source: SourceText, open: Token): NamedArgument[] {
  // Each argument's tokens, without those between its brackets.
  const values: Token[][] = [[]];
  let depth = 0;
  for (let token: Token | undefined = open; token; token = codeTokenAt(source.text, token.end)) {
    const change = bracketChange(token);
    const isOuter = depth === 1 || depth + change === 1;
    depth += change;
    if (depth === 0) break;
    if (token.text === ',' && isOuter) values.push([]);
    else if (isOuter && token !== open) values.at(-1)?.push(token);
  }
  return values.flatMap(([label, colon, ...value]) => {
    if (!label || colon?.text !== ':') return [];
    const shape = value.map(({ kind, text }) => (kind === 'string' ? "''" : text)).join('');
    return { source, span: label, name: label.text, mayBeNull: !neverNull.test(shape) };
  });
}

/** A literal, a call of a constructor, or a value with `!`. Strings and brackets have been emptied. */
const neverNull =
  /^(?:(?:'')+|-?[\d.]+|true|false|(?:const)?(?:<.*>)?(?:\[\]|\{\})|(?:const)?_?[A-Z]\w*\(\)|DateTime\.(?:now|utc|parse)\(\)|[\w.()[\]]+!)$/;
