/** Converts between two enums, or between an enum and a string, by the names of the values. */
import { readableProperties } from '../../classes/properties.js';
import { adjacent, flat, type Code } from '../../code/code.js';
import { call, method, operation, property, switchExpression } from '../../code/expressions.js';
import { referentOf, type ScopedExpression } from '../../project/constants/references.js';
import { nonNull } from '../../project/types/subtypes.js';
import {
  coreType,
  isCore,
  withNullability,
  type DartType,
  type NamedType,
} from '../../project/types/types.js';
import { applied, member, named, Unmappable, type Mapping, type Value } from './mapping.js';

function asEnum(type: DartType): NamedType | undefined {
  return type.kind === 'named' && type.declared?.declaration.kind === 'enum' ? type : undefined;
}

function valuesOf({ declared }: NamedType): string[] {
  return declared?.declaration.values.map(({ name }) => name) ?? [];
}

/** Converts the value by its name. Undefined unless one side is an enum, and the other an enum or a string. */
export function convertEnum(
  mapping: Mapping,
  value: Value,
  target: DartType,
  unknown: ScopedExpression | undefined,
): Value | undefined {
  const [from, to] = [asEnum(value.type), asEnum(target)];
  if (from && to) return enumToEnum(mapping, value, from, to, fallback(mapping, to, unknown));
  if (from && isCore(target, 'String')) return enumToText(mapping, value);
  if (to && isCore(value.type, 'String'))
    return textToEnum(mapping, value, to, fallback(mapping, to, unknown));
  return undefined;
}

/**
 * The value for an unknown source value. A DTO's option serves both directions, so it is ignored if
 * it belongs to the other enum.
 */
function fallback(
  { context: { view, names } }: Mapping,
  to: NamedType,
  unknown: ScopedExpression | undefined,
): Code | undefined {
  if (!unknown) return undefined;
  const { text } = unknown.expression;
  if (text === 'null') return to.nullable ? text : undefined;
  const name = text.slice(text.lastIndexOf('.') + 1);
  const isOwn = referentOf(view, unknown)?.target === to.declared?.declaration;
  return isOwn && valuesOf(to).includes(name) ? `${names.name(to)}.${name}` : undefined;
}

function enumToEnum(
  mapping: Mapping,
  value: Value,
  from: NamedType,
  to: NamedType,
  otherwise: Code | undefined,
): Value {
  const { names } = mapping.context;
  const pairs = valuesOf(from).map((name) => {
    const [match, second] = named(mapping, valuesOf(to), name, (each) => each);
    if (match !== undefined && second !== undefined)
      throw new Unmappable(`${name} matches both ${match} and ${second}`, 'Rename one of them.');
    return { name, result: match === undefined ? otherwise : `${names.name(to)}.${match}` };
  });
  const missing = pairs.filter(({ result }) => result === undefined).map(({ name }) => name);
  if (missing.length > 0) {
    const example = to.nullable ? 'null' : `${to.name}.${valuesOf(to)[0] ?? ''}`;
    throw new Unmappable(
      `${to.name} has no ${missing.join(' or ')}`,
      `Add what is missing, or say what it becomes, such as {'unknown': ${example}}.`,
    );
  }
  const cases = pairs.map(({ name, result = '' }): [string, Code] => [
    `${names.name(from)}.${name}`,
    result,
  ]);
  if (value.mayBeSkipped || from.nullable) cases.push(['null', 'null']);
  const isNullable = cases.some(([, result]) => result === 'null');
  return { code: switchExpression(value.code, cases), type: withNullability(to, isNullable) };
}

function enumToText(mapping: Mapping, value: Value): Value {
  const { context } = mapping;
  const text = coreType('String');
  // A member called `name` hides the extension that gives a value's name.
  if (!readableProperties(context, value.type).some(({ name }) => name === 'name'))
    return member(value, 'name', text);
  return applied(mapping, value, {
    from: nonNull(value.type),
    to: text,
    call: (code) => property(call(context.names.core('EnumName'), [code]), 'name'),
  });
}

function textToEnum(
  mapping: Mapping,
  value: Value,
  to: NamedType,
  otherwise: Code | undefined,
): Value {
  const values = property(mapping.context.names.name(to), 'values');
  const find = (code: Code): Code => {
    if (otherwise === undefined) return method(values, 'byName', [code]);
    const found = adjacent([method(values, 'asNameMap'), '[', code, ']']);
    return flat(otherwise) === 'null' ? found : operation('??', found, otherwise);
  };
  const result = withNullability(to, otherwise === 'null');
  return applied(mapping, value, { from: coreType('String'), to: result, call: find });
}
