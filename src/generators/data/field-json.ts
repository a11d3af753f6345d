/** Builds the code that reads and writes one field, with its options applied. */
import { presenceWrapper, type DataField } from '../../classes/state.js';
import { adjacent, type Code } from '../../code/code.js';
import {
  call,
  cast,
  conditional,
  entry,
  index,
  lambda,
  method,
  notNull,
  operation,
  property,
  recordLiteral,
  setOrMapLiteral,
} from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import { guard } from '../../code/members.js';
import { withErrorPath, supportCall, unlessNull } from '../../codecs/checked.js';
import { decodeAs, decodeOr, encodeAs, type Codec } from '../../codecs/codec.js';
import { argumentFor } from '../../codecs/readers.js';
import { codecFor } from '../../codecs/table.js';
import type { ScopedExpression } from '../../project/constants/references.js';
import {
  admitsNull,
  dynamicType,
  isCore,
  resolveType,
  scopeOf,
  withNullability,
  type DartType,
} from '../../project/types/types.js';
import { requireFittingDefault, requireFittingResult } from '../shared/assignability.js';
import { copyIntoClass } from '../shared/copied-names.js';
import { findSdkFunction } from '../shared/sdk-functions.js';
import type { DataClass } from './data-class.js';
import { parameterOf } from './defaults.js';
import { useCodec } from './field-codec.js';
import { isSet } from './unset-defaults.js';

/**
 * The codec for a field's own `fromJson` function. The function gets null only if its parameter is
 * nullable.
 */
function customCodec(
  { context, codecs }: DataClass,
  { name }: DataField,
  written: ScopedExpression,
): { codec: Codec; takesNull: boolean } {
  const found = parameterOf(context.view, written);
  const type = found
    ? resolveType(context.view, scopeOf(found.declared, []), found.type)
    : findSdkFunction(context.view, written)?.parameter;
  const inner = (part: DartType): Codec => codecFor(part, codecs);
  const argument = (json: Code): Code => {
    if (!type) return cast(json, context.names.type(dynamicType));
    return isCore(type, 'int')
      ? decodeAs(type, inner(type), json)
      : argumentFor(type, json, codecs, inner);
  };
  const decode = withErrorPath(codecs, `a valid ${name}`, (json) =>
    call(copyIntoClass(context, written), [argument(json)]),
  );
  return {
    codec: {
      form: { kind: 'unknown' },
      decode,
      decodeNullable: (json) => unlessNull(codecs, json, true, decode),
    },
    takesNull: found !== undefined && type !== undefined && admitsNull(type),
  };
}

/**
 * Builds the code that reads the field. `type` is that of the parameter or field that takes the
 * value, and `fallback` is the value for a missing key.
 */
export function readField(
  data: DataClass,
  field: DataField,
  reader: string,
  type: DartType,
  fallback?: Code,
): Code {
  if (field.rest) {
    const keys = [
      ...(data.family ? [data.family.discriminator] : []),
      ...data.fields.filter(({ rest }) => !rest).map(({ key }) => key),
    ];
    const others = method(reader, 'without', [setOrMapLiteral(keys.map(stringLiteral), 'const ')]);
    return useCodec(data, field, field.type, (codec) => codec.decode(others));
  }
  const key = stringLiteral(field.key);
  const json = field.required ? method(reader, 'need', [key]) : index(reader, key);
  const inner = presenceWrapper(field);
  const refusesNull = field.required && field.defaultsNull && fallback === undefined;
  const valueType = inner?.type ?? (refusesNull ? withNullability(type, false) : type);
  const read = (codec: Codec, takesNull = false): Code => {
    const value = (): Code => (takesNull ? codec.decode(json) : decodeAs(valueType, codec, json));
    const ifPresent = (present: Code, otherwise: Code): Code =>
      conditional(method(reader, 'has', [key]), present, otherwise);
    if (inner)
      return ifPresent(
        recordLiteral(
          [inner.name === undefined ? value() : entry(inner.name, value())],
          inner.name === undefined,
        ),
        'null',
      );
    if (fallback === undefined || fallback === 'null') return value();
    // In a nullable field, an explicit null must come back as null, so only a missing key gets the
    // default.
    return admitsNull(field.type) && !field.defaultsNull
      ? ifPresent(value(), fallback)
      : decodeOr(codec, json, fallback);
  };
  if (field.default) requireFittingDefault(data.context.view, field.default, field.type);
  const orFallback = fallback !== undefined && !admitsNull(field.type);
  if (field.fromJson)
    requireFittingResult(
      data.context.view,
      field.fromJson,
      orFallback ? withNullability(valueType, true) : (inner?.type ?? type),
    );
  const custom = field.fromJson && customCodec(data, field, field.fromJson);
  const value = custom
    ? read(custom.codec, custom.takesNull)
    : useCodec(data, field, valueType, read);
  return field.secret ? supportCall(data.codecs, 'secretly', lambda([], value)) : value;
}

/** Builds the field's element of the map literal that `toJson` returns. */
export function writeField(data: DataClass, field: DataField): Code {
  const { context, codecs } = data;
  const own = context.names.member(field.name);
  const inner = presenceWrapper(field);
  const [type, value] = inner
    ? [inner.type, property(notNull(own), inner.getter)]
    : [field.type, own];
  const { toJson } = field;
  const takesNull = (written: ScopedExpression): boolean => {
    const syntax = parameterOf(context.view, written)?.type.syntax;
    return (
      syntax !== undefined &&
      (syntax.nullable || (syntax.kind === 'named' && syntax.name === 'dynamic'))
    );
  };
  const encoded = toJson
    ? unlessNull(codecs, value, type.nullable && !takesNull(toJson), (present) =>
        call(copyIntoClass(context, toJson), [present]),
      )
    : useCodec(data, field, type, (codec) => encodeAs(type, codec, value));
  if (field.rest) return adjacent(['...', encoded]);
  const element = entry(stringLiteral(field.key), encoded);
  const mayBeNull = admitsNull(field.type) || field.type.kind === 'parameter';
  const conditions = [
    isSet(data, field, own) ?? [],
    inner || (field.omitNull && mayBeNull) ? operation('!=', own, 'null') : [],
  ].flat();
  return conditions.length > 0 ? guard(operation('&&', ...conditions), element) : element;
}
