/** Turns one value into another type: as it is, through a converter, or element by element. */
import type { Code } from '../../code/code.js';
import {
  call,
  entry,
  lambda,
  property,
  recordLiteral,
  typeArguments,
} from '../../code/expressions.js';
import type { ScopedExpression } from '../../project/constants/references.js';
import { argumentsAs, isSameType, isSubtype, nonNull } from '../../project/types/subtypes.js';
import {
  admitsNull,
  coreType,
  describeType,
  dynamicType,
  getterOf,
  isAnything,
  isCore,
  withNullability,
  type DartType,
} from '../../project/types/types.js';
import { convertByConvention } from './conventions.js';
import { convertEnum } from './enums.js';
import {
  applied,
  mayBeNull,
  member,
  named,
  typeOfValue,
  Unmappable,
  type Converter,
  type Mapping,
  type Value,
} from './mapping.js';

export interface Conversion {
  readonly mapping: Mapping;
  readonly unknown?: ScopedExpression;
  /** The label of the method that is being written. It must not be implemented by a call of itself. */
  readonly except?: string;
}

/**
 * Converts the value to the target's type. The result may still be nullable, which the caller must
 * handle.
 */
export function convert(conversion: Conversion, value: Value, target: DartType): Value {
  const { mapping, unknown, except } = conversion;
  const { view } = mapping.context;
  const [nearest, ...others] = mapping.converters;
  const through = (group: readonly Converter[]): Value | undefined => {
    const found = pick(
      mapping,
      group.filter(({ label }) => label !== except),
      value,
      target,
    );
    return found && applied(mapping, value, found);
  };
  const own = nearest?.(value.type) ?? [];
  const collection = (): Value | undefined =>
    convertCollection({ mapping, unknown }, value, target);
  if (isSubtype(view, nonNull(value.type), withNullability(target, true))) {
    const isExact = ({ isGenerated, from }: Converter): boolean =>
      isGenerated === true && isSameType(view, nonNull(from), nonNull(target));
    return through(own.filter(isExact)) ?? collection() ?? value;
  }
  let result =
    through(own) ??
    collection() ??
    convertRecord({ mapping, unknown }, value, target) ??
    convertByConvention(mapping, value, target) ??
    convertEnum(mapping, value, target, unknown);
  for (const group of others) result ??= through(group(value.type));
  if (result) return result;
  throw mismatch(value.type, target);
}

function mismatch(source: DartType, target: DartType): Unmappable {
  const [from, to] = [describeType(nonNull(source)), describeType(nonNull(target))];
  const isUnread = [source, target].some((type) => type.kind === 'named' && !type.library);
  const isClass = [source, target].every((type) => type.kind === 'named' && type.declared);
  const remedy = isClass
    ? `Give a mapper the method '${to} to${to.replace(/\W/g, '')}(${from} source);', or mark one as the DTO of the other.`
    : 'Give both one type, or name a function that converts it.';
  return new Unmappable(
    `nothing makes ${to} from ${from}`,
    remedy + (isUnread ? " If a package cannot be read, run 'dart pub get'." : ''),
  );
}

/**
 * Chooses a converter. Among those that fit, one with exactly the same types wins, and then one
 * that needs no null.
 */
function pick(
  { context: { view } }: Mapping,
  converters: readonly Converter[],
  value: Value,
  target: DartType,
): Converter | undefined {
  const [source, wanted] = [nonNull(value.type), nonNull(target)];
  let found = converters.filter(
    ({ from, to }) =>
      !isAnything(from) &&
      !isCore(from, 'Object') &&
      isSubtype(view, source, from) &&
      isSubtype(view, nonNull(to), withNullability(wanted, true)),
  );
  const preferences: ((converter: Converter) => boolean)[] = [
    ({ from }) => isSameType(view, nonNull(from), source),
    ({ to }) => isSameType(view, nonNull(to), wanted),
    ({ to }) => admitsNull(target) || !to.nullable,
    ({ from }) => from.nullable === mayBeNull(value),
    ({ isGenerated }) => isGenerated === true,
  ];
  for (const prefers of preferences) if (found.some(prefers)) found = found.filter(prefers);
  const [first, second] = found;
  if (!first || !second) return first;
  throw new Unmappable(
    `both ${first.label} and ${second.label} could convert it`,
    'Name the function that converts this value, or leave one of them out.',
  );
}

/** Converts a record field by field. Positional fields go by their places, and the others by name. */
function convertRecord(conversion: Conversion, value: Value, target: DartType): Value | undefined {
  const { type } = value;
  if (type.kind !== 'record' || target.kind !== 'record') return undefined;
  const { mapping } = conversion;
  const sources = type.fields.map((field, position) => ({
    getter: getterOf(field, position),
    type: field.type,
  }));
  const build = (record: Code): Code => {
    const fields = target.fields.map((field, position) => {
      const getter = getterOf(field, position);
      const [source] = named(mapping, sources, getter, (each) => each.getter);
      if (!source)
        throw new Unmappable(
          `${describeType(nonNull(type))} has no field ${getter}`,
          'Name a function that converts the whole record.',
        );
      const result = convert(
        conversion,
        { code: property(record, source.getter), type: source.type },
        field.type,
      );
      if (mayBeNull(result) && !admitsNull(field.type))
        throw new Unmappable(
          `its field ${source.getter} may give null, which ${describeType(field.type)} cannot be`,
          'Make the field nullable, or name a function that converts the whole record.',
        );
      return field.name === undefined ? result.code : entry(field.name, result.code);
    });
    return recordLiteral(fields, fields.length === 1 && target.fields[0]?.name === undefined);
  };
  return applied(mapping, value, { from: nonNull(type), to: nonNull(target), call: build });
}

function convertCollection(
  conversion: Conversion,
  value: Value,
  target: DartType,
): Value | undefined {
  const { view } = conversion.mapping.context;
  const isMap = isCore(target, 'Map');
  if (!isMap && !isCore(target, 'List', 'Set', 'Iterable')) return undefined;
  const types = argumentsAs(view, value.type, isMap ? 'Map' : 'Iterable');
  if (!types || target.kind !== 'named') return undefined;
  const part = (name: string, index: number, dropsNull = false): Value => {
    const [from = dynamicType, to = dynamicType] = [types[index], target.arguments[index]];
    const result = convert(conversion, { code: name, type: from }, to);
    if (!mayBeNull(result) || admitsNull(to) || dropsNull) return result;
    throw new Unmappable(
      `its ${describeType(from)} may give null, which ${describeType(to)} cannot be`,
      'Make the elements nullable, or name a function that converts the whole.',
    );
  };
  const converted = (isMap ? convertMap : convertItems)(conversion.mapping, value, target, part);
  const isAsIs = !converted.changes && isSubtype(view, nonNull(value.type), target);
  return isAsIs && !conversion.mapping.copies ? value : converted.value;
}

type Part = (name: string, index: number, dropsNull?: boolean) => Value;

interface Converted {
  readonly value: Value;
  readonly changes: boolean;
}

function convertItems(
  { context: { names, view }, isSmartstruct, copies }: Mapping,
  value: Value,
  target: DartType & { kind: 'named' },
  part: Part,
): Converted {
  const name = names.local('e');
  const item = part(name, 0, isSmartstruct);
  const lazy = coreType('Iterable');
  let items = item.code === name ? value : member(value, 'map', lazy, [lambda([name], item.code)]);
  const [wanted = dynamicType] = target.arguments;
  const dropsNull = mayBeNull(item) && !admitsNull(wanted);
  if (dropsNull) items = member(items, 'nonNulls', lazy);
  const changes = items !== value;
  // A List<int> passes for a List<num>, and then throws when a double is added.
  const isNarrower = !isSubtype(view, wanted, dropsNull ? nonNull(item.type) : typeOfValue(item));
  if (isNarrower && (changes || copies))
    items = member(items, 'cast', lazy, [], typeArguments([names.type(wanted)]));
  return {
    value: member(items, target.name === 'Set' ? 'toSet' : 'toList', nonNull(target), []),
    changes,
  };
}

function convertMap(
  { context: { names } }: Mapping,
  value: Value,
  target: DartType,
  part: Part,
): Converted {
  const locals = [names.local('k'), names.local('v')];
  const parts = locals.map((name, index) => part(name, index).code);
  const changes = parts.some((code, index) => code !== locals[index]);
  const pair = names.core('MapEntry');
  const each: Code = changes ? lambda(locals, call(pair, parts)) : property(pair, 'new');
  return { value: member(value, 'map', nonNull(target), [each]), changes };
}
