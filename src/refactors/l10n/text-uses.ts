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

/** Whether the code compares a string with others, or looks it up. */
export function isCompared({ enclosure }: FoundString): boolean {
  return (
    enclosure?.kind === 'compared' ||
    (enclosure?.kind === 'argument' && /\.(?:indexOf|contains\w*)$/.test(enclosure.name ?? ''))
  );
}

/** The names that are thrown, or given as they are to a log or an exception. */
export function loggedNames({ source: { text }, creations }: Unit): Set<string> {
  const given = creations
    .filter(({ callee }) => isDiagnostic({ kind: 'argument', name: callee }))
    .flatMap((each) => each.arguments ?? [])
    .map(({ start, end }) => text.slice(start, end));
  return new Set([...given, ...[...text.matchAll(/\bthrow (\w+);/g)].map(([, name = '']) => name)]);
}
