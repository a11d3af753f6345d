/** The conversions that the user supplies: a key's functions, converters, and functions for type parameters. */
import { isAnything, type DartType } from '../../../project/types/types.js';
import { converterInstance, type Converter } from '../converters.js';
import { conversionFunction } from '../key-values.js';
import { collectionArguments, isNullable } from '../types.js';
import { callOf, questionMark, type Codec, type FieldContext } from './codec.js';
import { castToPlain } from './scalars.js';

/** Casts JSON to the type that a function of the user's takes. The elements of a collection are not converted. */
function castTo(type: DartType, json: string, context: FieldContext): string {
  if (isAnything(type)) return json;
  const { view, owner } = context;
  const mark = questionMark(type.nullable);
  if (collectionArguments(view, type, 'Iterable')?.every(isAnything))
    return `${json} as List${mark}`;
  if (collectionArguments(view, type, 'Map')?.every(isAnything)) return `${json} as Map${mark}`;
  const plain = owner.output.isBefore(8) ? undefined : castToPlain(type, json, context);
  return plain ?? `${json} as ${owner.names.castText(type)}`;
}

export const keyFunctions: Codec = {
  decode: (_type, json, context) => {
    const { view, owner, field } = context;
    if (!field.fromJson) return undefined;
    const { spell, takes } = conversionFunction(view, field.fromJson);
    return callOf(spell(owner.names), json, castTo(takes(), json, context));
  },
  encode: (_type, value, { view, owner, field }) =>
    field.toJson && callOf(conversionFunction(view, field.toJson).spell(owner.names), value),
};

const converterFromJson = `Value? _$JsonConverterFromJson<Json, Value>(
  Object? json,
  Value? Function(Json json) fromJson,
) => json == null ? null : fromJson(json as Json);`;

const converterToJson = `Json? _$JsonConverterToJson<Json, Value>(
  Value? value,
  Json? Function(Value value) toJson,
) => value == null ? null : toJson(value);`;

/** The type arguments for the two helpers above. */
function helperTypes(found: Converter, type: DartType, { owner: { names } }: FieldContext): string {
  const isGeneric = found.valueType.kind === 'parameter' && !found.constant;
  return `<${names.castText(found.jsonType)}, ${names.castText(isGeneric ? type : found.valueType)}>`;
}

export const converter: Codec = {
  decode: (type, json, context) => {
    const found = context.converterFor(type);
    if (!found) return undefined;
    const method = `${converterInstance(context.owner.names, found, type)}.fromJson`;
    if (isNullable(found.jsonType) || !isNullable(type))
      return callOf(method, json, castTo(found.jsonType, json, context));
    const helper = context.helper('_$JsonConverterFromJson', converterFromJson);
    return { code: `${helper}${helperTypes(found, type, context)}(${json}, ${method})` };
  },
  encode: (type, value, context) => {
    const found = context.converterFor(type);
    if (!found) return undefined;
    const method = `${converterInstance(context.owner.names, found, type)}.toJson`;
    if (isNullable(found.valueType) || !isNullable(type)) return callOf(method, value);
    const helper = context.helper('_$JsonConverterToJson', converterToJson);
    return { code: `${helper}${helperTypes(found, type, context)}(${value}, ${method})` };
  },
};

const nullableFromJson = `T? _$nullableGenericFromJson<T>(
  Object? input,
  T Function(Object? json) fromJson,
) => input == null ? null : fromJson(input);`;

const nullableToJson = `Object? _$nullableGenericToJson<T>(
  T? input,
  Object? Function(T value) toJson,
) => input == null ? null : toJson(input);`;

export const typeParameter: Codec = {
  decode: (type, json, { owner, helper }) => {
    if (type.kind !== 'parameter' || !owner.factories.includes(type.name)) return undefined;
    const factory = `fromJson${type.name}`;
    if (!type.nullable) return callOf(factory, json);
    return {
      code: `${helper('_$nullableGenericFromJson', nullableFromJson)}(${json}, ${factory})`,
    };
  },
  encode: (type, value, { owner, helper }) => {
    if (type.kind !== 'parameter' || !owner.factories.includes(type.name)) return undefined;
    const factory = `toJson${type.name}`;
    if (!type.nullable) return callOf(factory, value);
    return { code: `${helper('_$nullableGenericToJson', nullableToJson)}(${value}, ${factory})` };
  },
};
