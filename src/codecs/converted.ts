/** The codec that reads and writes a type through one of the user's converters. */
import type { Code } from '../code/code.js';
import { cast, method, notNull } from '../code/expressions.js';
import { isSameType, nonNull } from '../project/types/subtypes.js';
import {
  admitsNull,
  describeType,
  dynamicType,
  isAnything,
  isCore,
  type DartType,
} from '../project/types/types.js';
import type { View } from '../project/view.js';
import { unlessNull } from './checked.js';
import { decodeAs, encodeAs, type Codec, type CodecContext, type UsedConverter } from './codec.js';
import { argumentFor } from './readers.js';
import { keyCodec } from './scalars.js';

export function converted(
  type: DartType,
  { instance, typeArguments, value, readsFrom, writesTo, writesNull }: UsedConverter,
  context: CodecContext,
  codecFor: (type: DartType, context: CodecContext) => Codec,
): Codec {
  // The JSON side gets no further converters, or one from String to String would never end. The
  // exception is a type argument, as in `List<T> toJson(Stack<T>)`, which is read like any field.
  const inner = (part: DartType): Codec =>
    codecFor(part, { ...context, depth: (context.depth ?? 0) + 1, convertsOnly: typeArguments });
  const isJson = (part: DartType): boolean =>
    isAmong(context.view, typeArguments, part) ||
    (isCore(part, 'List', 'Iterable', 'Map')
      ? part.arguments.every(isJson)
      : isCore(part, 'String', 'bool', 'Object') ||
        isCore(part, 'int', 'double', 'num') ||
        isAnything(part));
  const argument = (json: Code): Code => {
    // Any other type, such as Firestore's Timestamp, is taken to be in the map as it is.
    if (!isJson(readsFrom)) return cast(json, context.spelling.type(readsFrom));
    const isObject = isCore(readsFrom, 'Map') && isAnything(readsFrom.arguments[1] ?? dynamicType);
    return isObject
      ? argumentFor(readsFrom, json, context, inner)
      : decodeAs(readsFrom, inner(readsFrom), json);
  };
  const decode = (json: Code): Code => {
    const result = method(instance(), 'fromJson', [argument(json)]);
    return value.nullable && !type.nullable ? notNull(result) : result;
  };
  const write = (present: Code): Code => {
    const json = method(instance(), 'toJson', [present]);
    return isJson(writesTo) ? encodeAs(writesTo, inner(writesTo), json) : json;
  };
  const form = isJson(writesTo) && !writesTo.nullable ? inner(writesTo).form : undefined;
  const keyKind = (['String', 'int'] as const).find(
    (name) => isCore(writesTo, name) && !writesTo.nullable,
  );
  const expects = `a valid ${describeType(nonNull(type))}`;
  const key = keyCodec(keyKind, decode, write, context);
  return {
    form: form && ['string', 'number', 'boolean'].includes(form.kind) ? form : { kind: 'unknown' },
    expects,
    decode,
    isAnything: type.nullable && value.nullable && admitsNull(readsFrom),
    encode: (own, nullable) => unlessNull(context, own, nullable && !writesNull, write),
    key: key && { ...key, expects },
  };
}

/** Whether `type` is one of `types`, nullable or not. */
export function isAmong(view: View, types: readonly DartType[], type: DartType): boolean {
  return types.some((each) => isSameType(view, nonNull(each), nonNull(type)));
}
