/**
 * Chooses the options with which a field of a data class reads and writes what the builder's code
 * did. Where no option does that, the field gets a small static function.
 */
import type { Code } from '../../../code/code.js';
import { call, cast, type NamedValues } from '../../../code/expressions.js';
import { methodDeclaration } from '../../../code/members.js';
import { tokensOf } from '../../../dart/lexical/scanner.js';
import { evaluated, type Declared } from '../../../dart/outline/outline.js';
import { problemAt } from '../../../diagnostics/diagnostic.js';
import { referentOf } from '../../../project/constants/references.js';
import {
  admitsNull,
  describeType,
  isCore,
  withNullability,
  type DartType,
} from '../../../project/types/types.js';
import type { View } from '../../../project/view.js';
import type { ModelField, ReadModel } from './fields.js';
import { conversionOf, isListOrMap } from './value-conversions.js';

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
