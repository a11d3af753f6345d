/** The types that JSON has itself. */
import type { Code } from '../code/code.js';
import { method, operation } from '../code/expressions.js';
import { isCore } from '../project/types.js';
import {
  castToCore,
  nullAware,
  type CodecContext,
  type CodecEntry,
  type KeyCodec,
} from './codec.js';

export const anyValue: CodecEntry = (type, context) => {
  if (!isCore(type, 'dynamic', 'Object')) return undefined;
  const isTop = type.name === 'dynamic' || type.nullable;
  const decode = (json: Code, nullable = false): Code =>
    isTop ? json : castToCore(json, 'Object', context, nullable);
  return nullAware(decode, { key: { decode } });
};

export const string: CodecEntry = (type, context) => {
  if (!isCore(type, 'String')) return undefined;
  const decode = (json: Code, nullable = false): Code =>
    castToCore(json, 'String', context, nullable);
  return nullAware(decode, { key: { decode } });
};

export const boolean: CodecEntry = (type, context) => {
  if (!isCore(type, 'bool')) return undefined;
  const key: KeyCodec = { decode: (json) => operation('==', json, "'true'"), encode: asText };
  return nullAware((json, nullable) => castToCore(json, 'bool', context, nullable), { key });
};

export const number: CodecEntry = (type, context) => {
  if (!isCore(type, 'int', 'double', 'num')) return undefined;
  const { name } = type;
  // As in dartgenerate, an int takes any number inside a collection, and only an int elsewhere.
  const conversion =
    name === 'double' ? 'toDouble' : name === 'int' && context.within ? 'toInt' : undefined;
  const decode = (json: Code, nullable: boolean): Code =>
    conversion
      ? method(castToCore(json, 'num', context, nullable), conversion, [], { nullable })
      : castToCore(json, name, context, nullable);
  return nullAware(decode, { key: parsedKey(() => context.spelling.core(name), context) });
};

export function asText(value: Code): Code {
  return method(value, 'toString');
}

/** A key that `toString` writes and the type's `parse` reads. */
export function parsedKey(name: () => string, context: CodecContext): KeyCodec {
  return {
    decode: (json) => method(name(), 'parse', [castToCore(json, 'String', context)]),
    encode: asText,
  };
}
