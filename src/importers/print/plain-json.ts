/**
 * Prints the JSON conversions in members that an import writes itself, such as a client's methods.
 *
 * It cannot use `codecs/`. A codec needs the declaration of its type, and these classes are not
 * written yet. Codecs also check values through the support library, where this code casts.
 */
import { flat, type Code } from '../../code/code.js';
import {
  call,
  cast,
  conditional,
  lambda,
  method,
  notNull,
  operation,
  property,
} from '../../code/expressions.js';
import { unaliased, nonNull, scalar, type Scalar, type Type } from '../../schema/model.js';
import type { Scope } from './scope.js';

/** The code that reads a scalar which JSON does not hold as it is. `json` is not null. */
function decodeScalar(scope: Scope, name: Scalar, json: Code): Code {
  const text = (): Code => cast(json, scope.core('String'));
  const parse = (value: Code): Code => method(scope.type(scalar(name)), 'parse', [value]);
  if (name === 'double') return method(cast(json, 'num'), 'toDouble');
  if (name === 'any') return cast(json, scope.type(scalar(name)));
  if (name === 'bytes' || name === 'binary')
    return call(scope.from('dart:convert', 'base64Decode'), [text()]);
  // JSON may hold these as a number or as text.
  const isNumeric = name === 'decimal' || name === 'bigInt' || name === 'bigNumber';
  return parse(isNumeric ? method(json, 'toString') : text());
}

/** The code that reads a value of this type from `json`, which it may evaluate more than once. */
export function decode(scope: Scope, written: Type, json: Code): Code {
  const type = unaliased(written);
  if (type.kind === 'scalar') {
    const name = scope.scalar(type.scalar);
    if (name === 'any' && type.nullable) return json;
    if (['string', 'int', 'num', 'bool'].includes(name)) return cast(json, scope.type(type));
    const converter = type.nullable || name === 'double' ? undefined : scope.converter(type);
    if (converter)
      return method(`const ${converter}`, 'fromJson', [cast(json, scope.core('String'))]);
    if (!type.nullable) return decodeScalar(scope, name, json);
  }
  if (type.nullable)
    return conditional(operation('==', json, 'null'), 'null', decode(scope, nonNull(type), json));
  if (type.kind === 'named') {
    const { kind } = type.definition;
    const name = scope.name(type.definition);
    if (kind === 'object' && scope.settings.style === 'model')
      return notNull(method(name, 'fromMap', [cast(json, scope.jsonMap)]));
    const held = type.definition.kind === 'foreign' ? type.definition.json : undefined;
    if (held) return method(name, 'fromJson', [decode(scope, scalar(held), json)]);
    const isObject = kind === 'object' || kind === 'foreign';
    return method(name, 'fromJson', [isObject ? cast(json, scope.jsonMap) : json]);
  }
  if (type.kind === 'scalar') return json;
  const item = decode(scope, type.item, 'e');
  const whole =
    type.kind === 'list'
      ? scope.generic('List', scope.anyJson)
      : scope.generic('Map', scope.core('String'), scope.anyJson);
  return mapped(scope, type.kind, cast(json, whole), item, false);
}

function mapped(
  scope: Scope,
  kind: 'list' | 'map',
  value: Code,
  item: Code,
  nullable: boolean,
): Code {
  if (flat(item) === 'e') return value;
  return kind === 'list'
    ? method(method(value, 'map', [lambda(['e'], item)], { nullable }), 'toList')
    : method(value, 'map', [lambda(['k', 'e'], call(scope.core('MapEntry'), ['k', item]))], {
        nullable,
      });
}

/** The code that turns `value` into JSON. `isField` says that Dart cannot promote it after a null check. */
export function encode(scope: Scope, written: Type, value: Code, isField = false): Code {
  const type = unaliased(written);
  const { nullable } = type;
  const through = (name: string): Code => method(value, name, [], { nullable });
  if (type.kind === 'named')
    return through(
      type.definition.kind === 'object' && scope.settings.style === 'model' ? 'toMap' : 'toJson',
    );
  if (type.kind !== 'scalar')
    return mapped(scope, type.kind, value, encode(scope, type.item, 'e'), nullable);
  const unlessNull = (convert: (value: Code) => Code): Code =>
    nullable
      ? conditional(
          operation('==', value, 'null'),
          'null',
          convert(isField ? notNull(value) : value),
        )
      : convert(value);
  const converter = type.scalar === 'uri' ? undefined : scope.converter(type);
  if (converter) return unlessNull((each) => method(`const ${converter}`, 'toJson', [each]));
  switch (scope.scalar(type.scalar)) {
    case 'dateTime':
      return through('toIso8601String');
    case 'instant':
      return method(through('toUtc'), 'toIso8601String');
    case 'date':
      return property(method(through('toIso8601String'), 'split', ["'T'"]), 'first');
    case 'uri':
    case 'decimal':
    case 'bigInt':
      return through('toString');
    case 'bigNumber':
      return unlessNull((big) =>
        conditional(property(big, 'isValidInt'), method(big, 'toInt'), big),
      );
    case 'bytes':
    case 'binary':
      return unlessNull((bytes) => call(scope.from('dart:convert', 'base64Encode'), [bytes]));
    default:
      return value;
  }
}
