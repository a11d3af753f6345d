/** Chooses the codec of one field, from its type, its options and the converters in reach. */
import { enumValueNamed } from '../../classes/enum-values.js';
import type { DataField } from '../../classes/state.js';
import type { Code } from '../../code/code.js';
import { cast, property } from '../../code/expressions.js';
import { checked } from '../../codecs/checked.js';
import type { Codec, FieldHints } from '../../codecs/codec.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { nonNull } from '../../project/types/subtypes.js';
import { describeType, type DartType } from '../../project/types/types.js';
import { withCodec, type CodecRequest } from '../shared/field-codecs.js';
import { fieldConverters } from './converters.js';
import type { DataClass } from './data-class.js';

/** The options that apply at any depth of a field's type, and what each needs to find there. */
const neededBy = {
  date: 'a DateTime',
  unknown: 'the enum of that value, marked if it has its own JSON members,',
  skipUnknown: 'a list or set of enums',
  asNumber: 'a BigInt',
  converter: 'the type that it converts',
};

type TypeOption = keyof typeof neededBy;

const typeOptions = Object.keys(neededBy) as TypeOption[];

/** Calls `use` with the codec of the field. An option that no part of the type uses is an error. */
export function useCodec<Result>(
  data: DataClass,
  field: DataField,
  type: DartType,
  use: (codec: Codec) => Result,
): Result {
  const unused = new Set(typeOptions.filter((option) => field[option]));
  const converterFor = fieldConverters(data.context, data, data.converters, field, () =>
    unused.delete('converter'),
  );
  // Fields without hints share their code, which is much faster.
  const hints = unused.size > 0 || data.options.date ? hintsOf(data, field, unused) : undefined;
  const codecs = { field: hints, converterFor, ...data.codecs };
  const result = withCodec(field, codecs, use, { type, fallback: passThrough(data, field, type) });
  const [option] = unused;
  if (option === undefined) return result;
  throw problemAt(
    'unused-option',
    field.owner.declared.source,
    field.member.nameSpan,
    `'${option}' does nothing for ${field.name}`,
    `It needs ${neededBy[option]} in the field's type.`,
  );
}

/** The field's options for the codecs. Each is taken out of `unused` when a codec asks for it. */
function hintsOf(
  { context, options }: DataClass,
  { date, unknown, skipUnknown, asNumber }: DataField,
  unused: Set<TypeOption>,
): FieldHints {
  const used = <Value>(option: TypeOption, value: Value): Value => {
    unused.delete(option);
    return value;
  };
  return {
    date: () => used('date', date ?? options.date),
    skipUnknown: () => used('skipUnknown', skipUnknown),
    asNumber: () => used('asNumber', asNumber),
    unknownOf: (enumType) => {
      const value = unknown && enumValueNamed(unknown.expression, enumType.name);
      // The values of Flutter's enums cannot be read, so the compiler judges those.
      const isValue =
        enumType.declared?.declaration.values.some(({ name }) => name === value) ?? true;
      if (value === undefined || !isValue) return undefined;
      return used('unknown', property(context.names.name(enumType), value));
    },
  };
}

/**
 * In a DTO, a value with no JSON form is passed in and out as it is, as in the Dart DTO Generator
 * extension. That holds for a class, and for any type if the field has a function for one direction.
 */
function passThrough(
  { context, codecs }: DataClass,
  field: DataField,
  type: DartType,
): CodecRequest['fallback'] {
  if (context.marker.name !== 'dto') return undefined;
  return (cause, error) => {
    const isClass = type.kind === 'named' && type.declared?.declaration.kind === 'class';
    const hasFunction = (field.fromJson ?? field.toJson) !== undefined;
    if (!isClass && !(hasFunction && cause.type)) return undefined;
    const [how, missing] = field.fromJson
      ? ['toJson writes', 'toJson']
      : field.toJson
        ? ['fromJson takes', 'fromJson']
        : ['fromJson and toJson pass on', undefined];
    context.warn({
      ...error,
      severity: 'warning',
      message: `${error.message}, so ${how} ${field.name} as it is`,
      hint: missing ? `To convert it, give the field a '${missing}' function too.` : error.hint,
    });
    const decode = (json: Code): Code => cast(json, context.names.type(nonNull(type)));
    const expects = `a ${isClass ? type.name : describeType(nonNull(type))}`;
    return checked({ form: { kind: 'unknown' }, expects, decode }, codecs);
  };
}
