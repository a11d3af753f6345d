/**
 * Chooses the options with which a field of a data class reads and writes what the builder's code
 * did. Where no option does that, the field gets a small static function.
 */
import type { Code } from '../../../code/code.js';
import type { NamedValues } from '../../../code/expressions.js';
import { methodDeclaration } from '../../../code/members.js';
import {
  admitsNull,
  describeType,
  withNullability,
  type DartType,
} from '../../../project/types/types.js';
import type { View } from '../../../project/view.js';
import { defaultOf } from './defaults.js';
import { deserializerOf, serializerOf, type FieldFunction } from './field-functions.js';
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

export function fieldOptions(context: OptionContext, field: ModelField): FieldOptions {
  const { name, type, isRead, isWritten, serializer, deserializer } = field;
  const isRequired = isRead && field.isRequired;
  const defaultValue = defaultOf(context.view, context.model, field);
  const conversion = conversionOf(context, field, defaultValue);
  const functions: Code[] = [];
  const declare = (suffix: string, returns: string, parameter: string, body: Code): string => {
    const own = `${context.hasPublicFunctions ? '' : '_'}${name}${suffix}`;
    functions.push(
      methodDeclaration(own, { static: true, returns, parameters: [parameter], body }),
    );
    return own;
  };
  const presentType = describeType(withNullability(type, false));
  const nameOf = (suffix: string, own: FieldFunction): string =>
    typeof own === 'string' ? own : declare(suffix, own.returns, own.parameter, own.body);
  const reader = (): string | undefined => {
    if (deserializer !== undefined)
      return nameOf('FromJson', deserializerOf(context, field, deserializer));
    const json = conversion.takesNull ? 'Object? json' : 'Object json';
    return conversion.read && declare('FromJson', presentType, json, conversion.read);
  };
  const writer = (): string | undefined =>
    serializer !== undefined
      ? nameOf('ToJson', serializerOf(context, field, serializer))
      : conversion.write && declare('ToJson', 'Object?', `${presentType} value`, conversion.write);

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
