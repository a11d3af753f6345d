/** Finds the uses of a text that speak against translating it: the code compares with it, or logs it. */
import type { FoundString } from '../../dart/analysis/expressions.js';
import { textsAround } from '../../dart/lexical/strings.js';
import type { Unit } from '../rewrite/rewriter.js';
import { isDiagnostic } from './visible.js';

/** The texts of the strings that pass `test`, with a digit in place of each interpolation. */
export function textsWhere(
  units: readonly Unit[],
  test: (literal: FoundString) => boolean,
): Set<string> {
  return new Set(
    units.flatMap(({ source, strings }) =>
      strings
        .filter(test)
        .flatMap(
          (literal) => textsAround(source.text, literal, literal.interpolations)?.join('0') ?? [],
        ),
    ),
  );
}

/** The texts that must stay equal to another string in the code, in every language. */
export function matchedTexts(units: readonly Unit[]): Set<string> {
  // With `var size = 'Small'` and `['Small', 'Large']`, the variable holds a choice from the list.
  const options = textsWhere(units, ({ enclosure }) => enclosure?.kind === 'element');
  const values = textsWhere(units, ({ enclosure }) => enclosure?.kind === 'variable');
  return new Set([
    ...textsWhere(units, isCompared),
    ...[...values].filter((text) => options.has(text)),
  ]);
}

/** Whether the code compares a string with others, looks it up, or gives it as the value of a choice. */
function isCompared({ enclosure }: FoundString): boolean {
  const { kind, name = '', slot } = enclosure ?? {};
  if (kind !== 'argument') return kind === 'compared';
  return /\.(?:indexOf|contains\w*)$/.test(name) || slot === 'value' || slot === 'groupValue';
}

/** For each text, the names that are compared with it, by `==`, by `!=` or in a `switch`. */
export function comparedNames(units: readonly Unit[]): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const { source, strings } of units) {
    for (const literal of strings.filter(({ enclosure }) => enclosure?.kind === 'compared')) {
      const text = textsAround(source.text, literal, literal.interpolations)?.join('0');
      const name = nameComparedWith(source.text, literal);
      if (text !== undefined && name !== undefined)
        names.set(text, [...(names.get(text) ?? []), name]);
    }
  }
  return names;
}

function nameComparedWith(
  code: string,
  { start, end, mustBeConstant }: FoundString,
): string | undefined {
  const head = code.slice(code.lastIndexOf('switch', start), start);
  const found =
    /(\w+)!?\s*[!=]=\s*$/.exec(code.slice(Math.max(0, start - 100), start)) ??
    /^\s*[!=]=\s*[\w.?!]*\b(\w+)/.exec(code.slice(end, end + 100)) ??
    (mustBeConstant === undefined ? undefined : /^switch\s*\([^{]*?(\w+)!?\)\s*\{/.exec(head));
  return found?.[1];
}

/** The names that are thrown, or given as they are to a log or an exception. */
export function loggedNames({ source: { text }, creations }: Unit): Set<string> {
  const given = creations
    .filter(({ callee }) => isDiagnostic({ kind: 'argument', name: callee }))
    .flatMap((each) => each.arguments ?? [])
    .map(({ start, end }) => text.slice(start, end));
  return new Set([...given, ...[...text.matchAll(/\bthrow (\w+);/g)].map(([, name = '']) => name)]);
}
