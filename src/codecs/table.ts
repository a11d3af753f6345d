/** The codec table. A new JSON type is one more entry. */
import { isKnownNameOf } from '../project/packages/known-names.js';
import { describeType, type DartType } from '../project/types/types.js';
import { checked } from './checked.js';
import {
  NoJsonForm,
  type Codec,
  type CodecContext,
  type CodecEntry,
  type InnerCodec,
} from './codec.js';
import { listOrSet, map } from './collections.js';
import { constantClass } from './constants.js';
import { converted, isAmong } from './converted.js';
import { dartEnum, flutterEnum } from './dart-enums.js';
import { model } from './models.js';
import { jsonObject } from './objects.js';
import { anyValue, boolean, number, string } from './scalars.js';
import { extensionType, record, typeParameter } from './structures.js';
import { bigInt, bytes, dateTime, decimal, duration, uri } from './values.js';

const maximumDepth = 100;

/** The entries are tried in this order, and the first that knows a type gives its codec. */
const table: readonly CodecEntry[] = [
  string,
  number,
  boolean,
  anyValue,
  listOrSet,
  map,
  dateTime,
  decimal,
  bigInt,
  uri,
  duration,
  bytes,
  model,
  jsonObject,
  constantClass,
  dartEnum,
  flutterEnum,
  extensionType,
];

export function codecFor(type: DartType, context: CodecContext): Codec {
  const codec = plainCodec(type, context);
  return context.dialect === 'data' ? checked(codec, context) : codec;
}

function plainCodec(type: DartType, outer: CodecContext): Codec {
  const { dialect, depth = 0, convertsOnly } = outer;
  const mayConvert = !convertsOnly || isAmong(outer.view, convertsOnly, type);
  const context = convertsOnly && mayConvert ? { ...outer, convertsOnly: undefined } : outer;
  if (depth > maximumDepth)
    throw new NoJsonForm(
      `this type wraps others more than ${maximumDepth} levels deep`,
      'Check for an extension type that wraps itself.',
    );
  const converter = mayConvert ? context.converterFor?.(type) : undefined;
  if (converter) return converted(type, converter, context, codecFor);
  const inner: InnerCodec = (part, within) =>
    codecFor(part, { ...context, within, depth: depth + 1 });
  if (type.kind === 'named') {
    for (const entry of table) {
      const codec = entry(type, context, inner);
      if (codec) return codec;
    }
  }
  if (dialect === 'data' && type.kind === 'record') return record(type.fields, context, inner);
  if (dialect === 'data' && type.kind === 'parameter') return typeParameter(type.name, context);
  if (dialect !== 'snapshot') throw noJsonForm(type, dialect);
  return {
    form: { kind: 'unknown' },
    decode: (json) => json,
    encode: type.kind === 'parameter' ? context.encodeUnknown : undefined,
  };
}

function noJsonForm(type: DartType, dialect: CodecContext['dialect']): NoJsonForm {
  const name = describeType({ ...type, nullable: false });
  if (
    type.kind === 'named' &&
    type.library === undefined &&
    !type.unreadable.every((uri) => uri.startsWith('dart:')) &&
    !(dialect === 'data' && isKnownNameOf(type.unreadable, type.name))
  ) {
    const libraries = type.unreadable.filter((uri) => !uri.startsWith('dart:'));
    return new NoJsonForm(
      `unknown type ${type.name}`,
      `It may be in ${libraries.slice(0, 3).join(' or ')}, which cannot be read. Check the imports, and run 'dart pub get'.`,
    );
  }
  if (dialect === 'data') {
    const mark =
      type.kind === 'named' && type.declared?.declaration.kind === 'class'
        ? `Mark ${type.name} with @pragma('${/D(?:to|TO)$/.test(type.name) ? 'dto' : 'data'}')`
        : "Say {'ignore': true}";
    return new NoJsonForm(
      `${name} has no JSON form`,
      `${mark}, write a class with @pragma('converter') for it, or give this field 'fromJson' and 'toJson' functions.`,
      type.kind === 'named' ? type : undefined,
    );
  }
  const remedy =
    type.kind === 'named' && type.declared?.declaration.kind === 'class'
      ? `Mark ${type.name} with @pragma('model'), or give it fromMap and toMap.`
      : type.kind === 'named' && type.library === undefined
        ? `It is in a part of the SDK that dartgen cannot read. Wrap it in a class with fromMap and toMap.`
        : "Give the field a type that has one, or take its @pragma('json:...') away.";
  return new NoJsonForm(`${name} has no JSON form`, remedy);
}
