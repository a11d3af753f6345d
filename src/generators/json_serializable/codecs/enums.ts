/** Enums, which go through their map of values. */
import { isInFlutter } from '../../../project/flutter-libraries.js';
import { flutterEnumOf } from '../../../project/types/flutter-enums.js';
import { nonNull } from '../../../project/types/subtypes.js';
import { describeType, type DartType } from '../../../project/types/types.js';
import { enumMap, flutterEnumMap, hasNullValue } from '../enums.js';
import { fieldProblem } from '../fields.js';
import { isNullForUnknown, unknownEnumCode } from '../key-values.js';
import { enumOf } from '../types.js';
import type { Codec, FieldContext } from './codec.js';

/** Undefined if the type is no enum. */
function mapName(type: DartType, { view, owner }: FieldContext): string | undefined {
  const { output, names, declared: user } = owner;
  const declared = enumOf(type);
  // Flutter's enums cannot be read before `pub get`. They get the same map afterwards, so that the
  // part does not go out of date.
  const isOfFlutter = declared
    ? isInFlutter({ view, library: user.library }, declared.library)
    : flutterEnumOf(type) !== undefined;
  if (isOfFlutter && type.kind === 'named') return flutterEnumMap(output, names, user, type);
  return declared && enumMap(output, names, user, declared);
}

export const enumValue: Codec = {
  decode: (type, json, context, hasDefault) => {
    const map = mapName(type, context);
    if (map === undefined) return undefined;
    const { view, owner, field } = context;
    if (
      !type.nullable &&
      field.unknownEnumValue &&
      isNullForUnknown(view, field.unknownEnumValue)
    ) {
      const message = `an unknown value cannot be null, because ${describeType(nonNull(type))} is not nullable here`;
      throw fieldProblem(field, message, "Add a '?' to it, or name one of its values.");
    }
    const decoder = type.nullable || hasDefault ? '$enumDecodeNullable' : '$enumDecode';
    const unknown = unknownEnumCode(owner, field);
    const fallback = unknown === undefined ? '' : `, unknownValue: ${unknown}`;
    const callee = owner.names.ofJsonAnnotation(decoder);
    return { code: `${callee}(${map}, ${json}${fallback})` };
  },
  encode: (type, value, context) => {
    const map = mapName(type, context);
    if (map === undefined) return undefined;
    const declared = enumOf(type);
    const { output, names } = context.owner;
    const mayBeNull = type.nullable || (declared && hasNullValue(output, names, declared));
    return { code: `${map}[${value}]${mayBeNull ? '' : '!'}` };
  },
};
