/** Questions about types, answered as the analyzer answers them for json_serializable. */
import type { Declared, Slot } from '../../dart/outline/outline.js';
import { flutterEnumOf } from '../../project/types/flutter-enums.js';
import { nonNull, withSupertypes } from '../../project/types/subtypes.js';
import {
  dynamicType,
  isCore,
  resolveType,
  scopeOf,
  type DartType,
  type NamedType,
} from '../../project/types/types.js';
import type { View } from '../../project/view.js';

const coreParameterCounts = new Map([
  ['List', 1],
  ['Set', 1],
  ['Iterable', 1],
  ['Map', 2],
]);

/** The type with each of its type arguments or record fields converted. */
export function mapParts(type: DartType, convert: (part: DartType) => DartType): DartType {
  if (type.kind === 'record')
    return { ...type, fields: type.fields.map((each) => ({ ...each, type: convert(each.type) })) };
  if (type.kind !== 'named' || type.arguments.length === 0) return type;
  return { ...type, arguments: type.arguments.map(convert) };
}

/** Fills in the type arguments that are left out, and sorts the named fields of records. */
export function normalized(view: View, type: DartType): DartType {
  const inner = mapParts(type, (part) => normalized(view, part));
  if (inner.kind === 'record') return { ...inner, fields: inner.fields.toSorted(byName) };
  if (inner.kind !== 'named' || inner.arguments.length > 0) return inner;
  const { declared, library, name } = inner;
  const count = library === 'dart:core' ? coreParameterCounts.get(name) : undefined;
  if (count) return { ...inner, arguments: Array<DartType>(count).fill(dynamicType) };
  if (!declared || declared.declaration.typeParameters.length === 0) return inner;
  const bounds = declared.declaration.typeParameters.map(({ bound }) =>
    bound ? resolveType(view, scopeOf(declared, []), bound) : dynamicType,
  );
  return { ...inner, arguments: bounds };
}

function byName({ name: first = '' }: Slot<DartType>, { name: second = '' }: Slot<DartType>) {
  return first < second ? -1 : Number(first > second);
}

/** Whether the type is `dynamic` or is written with a question mark. */
export function isNullable(type: DartType): boolean {
  return type.nullable || isCore(type, 'dynamic');
}

/** The type of a value that is known not to be null. As in json_serializable, a record or function keeps its `?`. */
export function promoted(type: DartType): DartType {
  return type.kind === 'record' || type.kind === 'function' ? type : nonNull(type);
}

/** The type arguments with which `type` implements `Iterable`, `List` or `Map`, if it does. */
export function collectionArguments(
  view: View,
  type: DartType,
  name: 'Iterable' | 'List' | 'Map',
): readonly DartType[] | undefined {
  if (type.kind !== 'named') return undefined;
  if (isCore(type, name) && type.arguments.length > 0) return type.arguments;
  const found = withSupertypes(view, type).find((each) => isCore(each, name));
  return found && (normalized(view, found) as NamedType).arguments;
}

/** Whether the type is a string, a number or a Boolean, or an extension type that implements one. */
export function isScalar(view: View, type: DartType): boolean {
  if (isCore(type, 'String', 'bool', 'num') || isCore(type, 'int', 'double')) return true;
  const named = type as NamedType;
  return (
    named.declared?.declaration.kind === 'extensionType' &&
    withSupertypes(view, named).some((each) => isCore(each, 'String', 'bool', 'num'))
  );
}

export function isEnum(type: DartType): boolean {
  return (enumOf(type) ?? flutterEnumOf(type)) !== undefined;
}

export function enumOf(type: DartType): Declared | undefined {
  return type.kind === 'named' && type.declared?.declaration.kind === 'enum'
    ? type.declared
    : undefined;
}

/**
 * Whether two types that are written in different declarations are the very same. `dynamic` is not
 * `Object?` here, and type parameters differ even if their names are alike.
 */
export function areIdentical(first: DartType, second: DartType | undefined): boolean {
  if (first.nullable !== second?.nullable) return false;
  if (first.kind === 'named' && second.kind === 'named')
    return (
      first.name === second.name &&
      first.library === second.library &&
      first.arguments.every((each, index) => areIdentical(each, second.arguments[index]))
    );
  if (first.kind === 'record' && second.kind === 'record')
    return haveIdenticalSlots(first.fields, second.fields);
  return (
    first.kind === 'function' &&
    second.kind === 'function' &&
    areIdentical(first.returns, second.returns) &&
    haveIdenticalSlots(first.parameters, second.parameters)
  );
}

function haveIdenticalSlots(
  first: readonly Slot<DartType>[],
  second: readonly Slot<DartType>[],
): boolean {
  return (
    first.length === second.length &&
    first.every(
      ({ name, type }, index) =>
        name === second[index]?.name && areIdentical(type, second[index]?.type),
    )
  );
}
