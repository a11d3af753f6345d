/** The code that reads and writes a value as the builder did, for the types that a data class treats otherwise. */
import type { Code } from '../../../code/code.js';
import {
  call,
  cast,
  conditional,
  entry,
  listLiteral,
  method,
  setOrMapLiteral,
} from '../../../code/expressions.js';
import { controlled } from '../../../code/pieces.js';
import { generatedNamesOf } from '../../../interop/angel3_serialize/names.js';
import {
  describeType,
  dynamicType,
  isCore,
  withNullability,
  type DartType,
} from '../../../project/types/types.js';
import type { OptionContext } from './field-options.js';
import type { ModelField } from './fields.js';

/** The bodies of the two functions. They see `json` and `value`, which are null only if `takesNull`. */
interface ValueConversion {
  readonly read?: Code;
  readonly write?: Code;
  readonly takesNull?: boolean;
  readonly isEnumIndex?: boolean;
}

export function isListOrMap(type: DartType): boolean {
  return isCore(type, 'List', 'Map');
}

/** What differs from the way in which a data class treats the field's type. */
export function conversionOf(
  context: OptionContext,
  { type, isRequired }: ModelField,
  defaultValue: string | undefined,
): ValueConversion {
  if (type.kind !== 'named') return {};
  const name = describeType(withNullability(type, false));
  if (isCore(type, 'DateTime')) {
    const orEpoch = `DateTime.parse("\${json ?? '1970-01-01'}")`;
    return type.nullable || isRequired ? {} : { read: orEpoch, takesNull: true };
  }
  if (type.library === 'dart:typed_data' && type.name === 'Uint8List') return {};
  const declaration = type.declared?.declaration;
  if (declaration?.kind === 'enum') {
    // `jsonEncode` called that `toJson` on the enum in the map.
    if (!context.hadEnumIndexes && declaration.members.some((each) => each.name === 'toJson'))
      return passedThrough(type);
    const read = conditional(`json is ${name}`, 'json', `${name}.values[json as int]`);
    return { read, write: 'value.index', isEnumIndex: true };
  }
  const conversion =
    throughSerializer(context, type) ?? (isJson(context, type) ? {} : passedThrough(type));
  // Reading gives an empty map for a missing key, although the constructor's default is null.
  if (!isCore(type, 'Map') || defaultValue !== undefined || isRequired) return conversion;
  const read = throughSerializer(context, type, true)?.read ?? 'json.cast()';
  return { ...conversion, read: conditional('json is Map', read, '{}'), takesNull: true };
}

/** Whether the type is made only of JSON's own types and of data classes. */
function isJson(context: OptionContext, type: DartType): boolean {
  if (type.kind !== 'named') return false;
  const [first = dynamicType, second = dynamicType] = type.arguments;
  if (isCore(type, 'List')) return isJson(context, first);
  if (isCore(type, 'Map'))
    return isCore(first, 'String', 'dynamic', 'Object') && isJson(context, second);
  const scalars = ['String', 'bool', 'int', 'double', 'num', 'Object', 'dynamic'];
  return scalars.some((name) => isCore(type, name)) || context.nestingOf(type) === 'data';
}

/** The builder put a value of any type that it did not know into the map as it was. */
function passedThrough(type: DartType): ValueConversion {
  const read = isListOrMap(type)
    ? isCore(type, 'List')
      ? method('(json as Iterable)', 'cast')
      : method('(json as Map)', 'cast')
    : cast('json', describeType(withNullability(type, false)));
  return { read: isCore(type, 'List') ? call('List.of', [read]) : read, write: 'value' };
}

/**
 * For a model, a list of models or a map to models, if their own `toJson` will not do. With `isPromoted`,
 * `json` is known to be a map, and every map to models is read here.
 */
function throughSerializer(
  context: OptionContext,
  type: DartType & { kind: 'named' },
  isPromoted = false,
): ValueConversion | undefined {
  const item = isListOrMap(type) ? type.arguments.at(-1) : type;
  const nesting = item && context.nestingOf(item);
  if (!item || !nesting) return undefined;
  const [key = dynamicType] = type.arguments;
  const isAsInDataClass = nesting === 'data' && (!isCore(type, 'Map') || isJson(context, type));
  if (isAsInDataClass && !isPromoted) return undefined;
  const read = (json: string): Code =>
    nesting === 'data'
      ? method(describeType(item), 'fromJson', [`(${json} as Map).cast()`])
      : method(generatedNamesOf(nesting.serializerOf).serializer, 'fromMap', [`${json} as Map`]);
  const write = (value: string): Code =>
    nesting === 'data'
      ? method(value, 'toJson')
      : method(generatedNamesOf(nesting.serializerOf).serializer, 'toMap', [value]);
  if (isCore(type, 'List'))
    return {
      read: listLiteral([controlled('for (final item in json as Iterable)', read('item'))]),
      write: listLiteral([controlled('for (final item in value)', write('item'))]),
    };
  if (!isCore(type, 'Map')) return { read: read('json'), write: write('value') };
  return {
    read: setOrMapLiteral([
      controlled(
        `for (final each in ${isPromoted ? 'json' : '(json as Map)'}.entries)`,
        entry(`each.key as ${describeType(key)}`, read('each.value')),
      ),
    ]),
    write: setOrMapLiteral([
      controlled('for (final each in value.entries)', entry('each.key', write('each.value'))),
    ]),
  };
}
