/**
 * Chooses the options with which a field of a data class reads and writes what the builder's code
 * did. Where no option does that, the field gets a small static function.
 */
import type { Code } from '../../../code/code.js';
import {
  call,
  cast,
  conditional,
  entry,
  listLiteral,
  method,
  setOrMapLiteral,
  type NamedValues,
} from '../../../code/expressions.js';
import { methodDeclaration } from '../../../code/members.js';
import { controlled } from '../../../code/pieces.js';
import { tokensOf } from '../../../dart/lexical/scanner.js';
import { evaluated, type Declared } from '../../../dart/outline/outline.js';
import { problemAt } from '../../../diagnostics/diagnostic.js';
import { generatedNamesOf } from '../../../interop/angel3_serialize/names.js';
import { referentOf } from '../../../project/constants/references.js';
import {
  admitsNull,
  describeType,
  dynamicType,
  isCore,
  withNullability,
  type DartType,
} from '../../../project/types/types.js';
import type { View } from '../../../project/view.js';
import type { ModelField, ReadModel } from './fields.js';

export interface OptionContext {
  readonly view: View;
  readonly model: ReadModel;
  /**
   * How a value of a model's type is nested: by its own `fromJson` and `toJson`, or by the serializer of
   * the model with that name. Undefined if the type is no model.
   */
  readonly nestingOf: (type: DartType) => 'data' | { readonly serializerOf: string } | undefined;
  /** Whether the builder wrote an enum as its index. */
  readonly hadEnumIndexes: boolean;
  /** Whether a subclass in another library calls the functions, which then cannot be private. */
  readonly hasPublicFunctions: boolean;
}

export interface FieldOptions {
  readonly options: NamedValues;
  /** The declarations of the static functions that the options name. */
  readonly functions: readonly Code[];
  /** The default of the constructor's parameter, without `const`. */
  readonly defaultValue?: string;
  /** The map used to hold the enum itself, and now holds its index. */
  readonly hasNewEnumIndex: boolean;
}

/** The bodies of the two functions. They see `json` and `value`, which are null only if `takesNull`. */
interface Conversion {
  readonly read?: Code;
  readonly write?: Code;
  readonly takesNull?: boolean;
  readonly isEnumIndex?: boolean;
}

export function isListOrMap(type: DartType): boolean {
  return isCore(type, 'List', 'Map');
}

export function emptyValueOf(type: DartType): string {
  return isCore(type, 'List') ? '[]' : '{}';
}

export function fieldOptions(context: OptionContext, field: ModelField): FieldOptions {
  const { name, type, isRead, isWritten, serializer, deserializer } = field;
  const isRequired = isRead && field.isRequired;
  const defaultValue = defaultOf(context, field);
  const conversion = conversionOf(context, field, defaultValue);
  const functions: Code[] = [];
  const declare = (suffix: string, returns: string, parameter: string, body: Code): string => {
    const own = `${context.hasPublicFunctions ? '' : '_'}${name}${suffix}`;
    functions.push(
      methodDeclaration(own, { static: true, returns, parameters: [parameter], body }),
    );
    return own;
  };
  const [fieldType, presentType] = [describeType(type), describeType(withNullability(type, false))];

  const reader = (): string | undefined => {
    const json = conversion.takesNull ? 'Object? json' : 'Object json';
    if (deserializer === undefined)
      return conversion.read && declare('FromJson', presentType, json, conversion.read);
    // The builder's code called it with null too, which dartgen does only if the parameter says so.
    const parameter = parameterTypeOf(context, deserializer);
    if (parameter !== undefined && !(isRequired && admitsNullText(parameter))) return deserializer;
    const isAnything = /^(?:dynamic|Object\??)$/.test(parameter ?? 'dynamic');
    const result = call(deserializer, [isAnything ? 'json' : cast('json', parameter ?? '')]);
    const takesNull = !isRequired && admitsNullText(parameter ?? 'dynamic');
    return declare('FromJson', fieldType, takesNull ? 'Object? json' : 'Object json', result);
  };
  const writer = (): string | undefined => {
    if (serializer === undefined)
      return (
        conversion.write && declare('ToJson', 'Object?', `${presentType} value`, conversion.write)
      );
    return parameterTypeOf(context, serializer) === undefined
      ? declare('ToJson', 'Object?', `${fieldType} value`, call(serializer, ['value']))
      : serializer;
  };

  const readsDefault = isRead && !isRequired && deserializer === undefined;
  const hasDefault = defaultValue !== undefined;
  return {
    options: {
      ignore: !isRead && !isWritten && 'true',
      read: !isRead && isWritten && 'false',
      write: isRead && !isWritten && 'false',
      required: isRequired && admitsNull(type) && 'true',
      default: defaultValue,
      readDefault: hasDefault && isRead && !readsDefault && 'false',
      // It also makes a default list or map a new one each time, which can be added to.
      nullAsMissing:
        ((isRequired && admitsNull(type)) ||
          (hasDefault && readsDefault && (admitsNull(type) || isListOrMap(type)))) &&
        'true',
      fromJson: isRead && reader(),
      toJson: isWritten && writer(),
    },
    functions,
    defaultValue,
    hasNewEnumIndex:
      conversion.isEnumIndex === true && isWritten && !serializer && !context.hadEnumIndexes,
  };
}

function admitsNullText(type: string): boolean {
  return type === 'dynamic' || type.endsWith('?');
}

/** The type of a function's parameter. Undefined if it is not written, or cannot be read. */
function parameterTypeOf({ view, model }: OptionContext, name: string): string | undefined {
  const expression = { kind: 'name', text: name, start: 0, end: 0 } as const;
  const { declared, target } = referentOf(view, { expression, origin: model.declared }) ?? {};
  const type = target?.parameters?.[0]?.type;
  return type && declared?.source.text.slice(type.start, type.end);
}

/** A list is empty by default. So is a map, unless it may be null and the constructor keeps that. */
function defaultOf({ view, model }: OptionContext, field: ModelField): string | undefined {
  const { type, defaultValue, owner, member } = field;
  if (!defaultValue) {
    const keepsNull = isCore(type, 'Map') && type.nullable && !model.copiesCollections;
    return isListOrMap(type) && !keepsNull ? emptyValueOf(type) : undefined;
  }
  const meansTheSame = (text: string, origin: Declared): boolean =>
    origin.declaration === model.declared.declaration ||
    tokensOf(text).every(({ kind, text: name }) => {
      if (kind !== 'word') return kind !== 'string' || !name.includes('$');
      const [there] = view.lookup(origin.library, name).origins;
      const [here] = view.lookup(model.declared.library, name).origins;
      const isMember = origin.declaration.members.some((each) => each.name === name);
      const isPrefix = view.imports(origin.library).some(({ prefix }) => prefix === name);
      return !isMember && !isPrefix && there?.library === here?.library;
    });
  const usable = [defaultValue, evaluated(defaultValue)].find(({ text, origin }) =>
    meansTheSame(text, origin ?? owner.declared),
  );
  if (usable) return usable.text.replace(/^const\s+/, '');
  throw problemAt(
    'unknown-constant',
    owner.declared.source,
    member.nameSpan,
    `the default of ${field.name} cannot be written in the library of ${model.name}`,
    'Import what it names there.',
  );
}

/** What differs from the way in which a data class treats the field's type. */
function conversionOf(
  context: OptionContext,
  { type, isRequired }: ModelField,
  defaultValue: string | undefined,
): Conversion {
  if (type.kind !== 'named') return passedThrough(type);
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
  return { ...conversion, read: conditional('json is Map', 'json.cast()', '{}'), takesNull: true };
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
function passedThrough(type: DartType): Conversion {
  const read = isListOrMap(type)
    ? isCore(type, 'List')
      ? method('(json as Iterable)', 'cast')
      : method('(json as Map)', 'cast')
    : cast('json', describeType(withNullability(type, false)));
  return { read: isCore(type, 'List') ? call('List.of', [read]) : read, write: 'value' };
}

/** For a model, a list of models or a map to models, if their own `toJson` will not do. */
function throughSerializer(
  context: OptionContext,
  type: DartType & { kind: 'named' },
): Conversion | undefined {
  const item = isListOrMap(type) ? type.arguments.at(-1) : type;
  const nesting = item && context.nestingOf(item);
  if (!item || !nesting) return undefined;
  const [key = dynamicType] = type.arguments;
  if (nesting === 'data' && (!isCore(type, 'Map') || isJson(context, type))) return undefined;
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
        'for (final each in (json as Map).entries)',
        entry(`each.key as ${describeType(key)}`, read('each.value')),
      ),
    ]),
    write: setOrMapLiteral([
      controlled('for (final each in value.entries)', entry('each.key', write('each.value'))),
    ]),
  };
}
