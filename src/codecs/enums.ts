/** Dart enums, which JSON holds by name, and classes of constants, which it holds by value. */
import type { Code } from '../code/code.js';
import { call, method, notNull, property } from '../code/expressions.js';
import { findPragma } from '../dart/pragmas.js';
import { asAncestor, findInstanceMember, lineage } from '../project/hierarchy.js';
import { castToCore, type CodecEntry } from './codec.js';
import { findReader, readerDecoders } from './readers.js';

export const dartEnum: CodecEntry = (type, context) => {
  const self = asAncestor(type);
  if (self?.declared.declaration.kind !== 'enum') return undefined;
  const { spelling, view } = context;
  const decode = (json: Code): Code =>
    method(property(spelling.name(type), 'values'), 'byName', [
      castToCore(json, 'String', context),
    ]);
  // A member called `name` hides the extension that gives a value's name.
  const isHidden = findInstanceMember(lineage(view, self), 'name') !== undefined;
  const encode = (value: Code, nullable = false): Code =>
    property(isHidden ? call(spelling.core('EnumName'), [value]) : value, 'name', { nullable });
  return { decode, encode, key: { decode, encode } };
};

/** A class with its own `parse` and `value` counts, marked or not, as in dartgenerate. */
export const constantClass: CodecEntry = (type, context) => {
  const self = asAncestor(type);
  if (self?.declared.declaration.kind !== 'class') return undefined;
  const isMarked = findPragma(self.declared.declaration, 'enum') !== undefined;
  const reader = findReader(type, 'parse', isMarked);
  if (!isMarked && !(reader && findInstanceMember(lineage(context.view, self), 'value')))
    return undefined;
  const parse = (json: Code, nullable: boolean): Code =>
    method(context.spelling.name(type), 'parse', [castToCore(json, 'String', context, nullable)]);
  const decoders = reader
    ? readerDecoders(type, reader, context)
    : {
        decode: (json: Code) => notNull(parse(json, false)),
        decodeNullable: (json: Code) => parse(json, true),
      };
  const encode = (value: Code, nullable = false): Code => property(value, 'value', { nullable });
  return { ...decoders, encode, key: isMarked ? { decode: decoders.decode, encode } : undefined };
};
