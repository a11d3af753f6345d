/** Converts a field with the first codec that knows its type. */
import { maximumTypeDepth } from '../../../dart/lexical/type-syntax.js';
import { problemAt, type Problem } from '../../../diagnostics/diagnostic.js';
import { mayHideDeclarations } from '../../../project/constants/references.js';
import { nonNull, withSupertypes } from '../../../project/types/subtypes.js';
import { describeType, type DartType } from '../../../project/types/types.js';
import { annotatedConverters, matchingConverter } from '../converters.js';
import type { JsonField } from '../fields.js';
import type { JsonClass } from '../json-class.js';
import { isNullable } from '../types.js';
import type { Codec, Conversion, FieldContext } from './codec.js';
import { iterable, map, record } from './collections.js';
import { converter, keyFunctions, typeParameter } from './custom.js';
import { enumValue } from './enums.js';
import { object } from './objects.js';
import { duration, parsedValue, plainValue } from './scalars.js';

/** The order matters: an enum or a list with a `fromJson` of its own is an `object`. */
const codecs: readonly Codec[] = [
  keyFunctions,
  converter,
  typeParameter,
  parsedValue,
  duration,
  object,
  plainValue,
  iterable,
  map,
  enumValue,
  record,
];

export interface FieldCodec extends FieldContext {
  /** With `isPresent`, a null is converted like any other value, even for a nullable type. */
  readonly decode: (
    type: DartType,
    json: string,
    options?: { readonly fallback?: string; readonly isPresent?: boolean },
  ) => Conversion;
}

export function fieldCodec(owner: JsonClass, field: JsonField): FieldCodec {
  const { output } = owner;
  const { view } = output;
  const { source } = field.owner.declared;
  const span = field.member.type ?? field.member.nameSpan;
  const levels = [
    annotatedConverters(view, field.owner.declared, field.member),
    ...owner.converters,
  ].filter((level) => level.length > 0);
  let depth = 0;

  const convert = (
    type: DartType,
    member: 'fromJson' | 'toJson',
    attempt: (codec: Codec) => Conversion | undefined,
  ): Conversion => {
    if (++depth > 2 * maximumTypeDepth) {
      const message = `the JSON form of ${describeType(type)} is defined by itself`;
      throw context.problem(message, `Give this field a converter.`);
    }
    for (const codec of codecs) {
      const conversion = attempt(codec);
      if (!conversion) continue;
      depth--;
      return conversion;
    }
    throw unsupported(type, member);
  };

  const remedyFor = (member: string): string =>
    `a JsonConverter, or a '${member}' function in its @JsonKey`;
  const unsupported = (type: DartType, member: 'fromJson' | 'toJson'): Problem => {
    const related = type.kind === 'named' ? withSupertypes(view, type) : [];
    const unread = related.find(({ unreadable }) => mayHideDeclarations(unreadable));
    if (unread) return context.unreadable(unread, member);
    const remedy = remedyFor(member);
    const hint =
      type.kind === 'parameter'
        ? `Set 'genericArgumentFactories: true', or give this field ${remedy}.`
        : `Give this field ${remedy}.`;
    return context.problem(`${describeType(nonNull(type))} has no ${member}`, hint);
  };

  const context: FieldCodec = {
    view,
    owner,
    field,
    converterFor: (type) => matchingConverter(levels, type),
    helper: (name, code) => output.helper(owner.declared, name, code),
    problem: (message, hint) => problemAt('no-json-form', source, span, message, hint),
    unreadable: ({ name }, member) => {
      const message = `${name} cannot be read, so its JSON form is not known`;
      const hint = `Run 'dart pub get', or give this field ${remedyFor(member)}.`;
      return problemAt('unreadable-package', source, span, message, hint);
    },
    encode: (type, value) => convert(type, 'toJson', (codec) => codec.encode(type, value, context)),
    decode: (type, json, { fallback, isPresent = false } = {}) => {
      const hasDefault = fallback !== undefined;
      const conversion = convert(type, 'fromJson', (codec) =>
        codec.decode(type, json, context, hasDefault),
      );
      const { code, guard } = conversion;
      const takesNull = guard === 'nullable' && isNullable(type) && !isPresent;
      if (guard && (hasDefault || takesNull))
        return { code: `${json} == null ? ${fallback ?? 'null'} : ${code}` };
      return hasDefault ? { code: `${code} ?? ${fallback}` } : conversion;
    },
  };
  return context;
}
