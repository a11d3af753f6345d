/** The values that a schema names, in `const`, `enum` and `default`, checked against its type. */
import type { Json } from '../../schema/model.js';
import type { JsonNode } from '../../schema/node.js';
import { keyword, typesOf, valuesOf, type Constraints } from './constraints.js';
import type { Flaw } from './flaws.js';
import { commonTypes, enumValues, kindOf, scalarOf } from './scalars.js';

function isOfType(node: JsonNode, types: readonly string[]): boolean {
  const kind = kindOf(node);
  return (
    types.length === 0 ||
    types.includes(kind) ||
    (kind === 'integer' && types.includes('number')) ||
    (typeof node.value === 'bigint' && types.includes('integer'))
  );
}

function shortestList(constraints: Constraints): JsonNode[] | undefined {
  return constraints
    .flatMap(({ node, kind }) => (kind === 'own' ? [valuesOf(node) ?? []] : []))
    .filter(({ length }) => length > 0)
    .sort((a, b) => a.length - b.length)[0];
}

/** The only values that the constraints allow, unless those make an enum. */
export function allowedValues(constraints: Constraints): Json[] | undefined {
  const listed = shortestList(constraints);
  if (!listed)
    return constraints.some((each) => typesOf(each).join() === 'null') &&
      constraints.every((each) => each.kind === 'own' && typesOf(each).every((t) => t === 'null'))
      ? [null]
      : undefined;
  const types = commonTypes(constraints);
  if (types.length === 1 && enumValues(types[0], constraints)) return undefined;
  const fitting = listed.filter((each) => !each.exists || isOfType(each, types));
  const isFlawed = listed.some(({ exists }) => exists) && !fitting.some(({ exists }) => exists);
  return isFlawed ? undefined : fitting.map(({ value }) => value ?? null);
}

/** For constraints that have made no enum: the listed value that their type cannot hold, if any. */
export function flawInValues(constraints: Constraints): Flaw | undefined {
  const listed = constraints.some(({ only }) => only) ? undefined : shortestList(constraints);
  const types = listed && commonTypes(constraints);
  const misfit = types && listed.find((each) => each.exists && !isOfType(each, types));
  return (
    misfit && [
      misfit,
      `this value is not of the type ${types.join(' or ')}, so the list of values is ignored`,
      'Mend the value or the type.',
    ]
  );
}

export function flawInDefault(constraints: Constraints): Flaw | undefined {
  const given = keyword(constraints, 'default');
  if (!given?.exists || constraints.some(({ kind }) => kind !== 'own')) return undefined;
  const types = commonTypes(constraints);
  const [type] = types;
  const held = scalarOf(type, constraints);
  const values = types.length === 1 ? enumValues(type, constraints) : undefined;
  const fits = values
    ? values.some(({ value }) => value === given.value)
    : held === 'date' || held === 'instant'
      ? /^\d{4}-\d\d-\d\d/.test(given.looseText() ?? '')
      : isOfType(given, held === 'decimal' ? ['string', 'number'] : types);
  return fits
    ? undefined
    : [given, 'this default does not fit its schema, and is ignored', 'Mend it, or take it away.'];
}
