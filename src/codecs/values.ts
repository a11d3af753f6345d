/** Library types that JSON holds as a string or a number. */
import type { Code } from '../code/code.js';
import { method } from '../code/expressions.js';
import { isCore, type NamedType } from '../project/types.js';
import type { CodecEntry } from './codec.js';
import { asText, parsedKey } from './scalars.js';

export const dateTime: CodecEntry = (type, context) => {
  if (!isCore(type, 'DateTime')) return undefined;
  const { decode } = parsedKey(() => context.spelling.core('DateTime'), context);
  const encode = (value: Code, nullable = false): Code =>
    method(value, 'toIso8601String', [], { nullable });
  return { decode, encode, key: { decode, encode } };
};

/** Before `pub get`, package:decimal cannot be read, and only the name tells. */
function isDecimal({ name, declared }: NamedType): boolean {
  const has = (member: string): boolean =>
    declared?.declaration.members.some((candidate) => candidate.name === member) ?? true;
  return name === 'Decimal' && has('parse') && has('toDouble');
}

export const decimal: CodecEntry = (type, context) => {
  if (!isDecimal(type)) return undefined;
  const name = (): string => context.spelling.name(type);
  return {
    decode: (json) => method(name(), 'parse', [asText(json)]),
    encode: (value, nullable) => method(value, 'toDouble', [], { nullable }),
    key: parsedKey(name, context),
  };
};
