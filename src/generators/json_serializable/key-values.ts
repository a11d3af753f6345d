/** Turns the constants in a field's `@JsonKey` into code. */
import { evaluated } from '../../dart/outline/outline.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { scoped } from '../../project/constants/references.js';
import { isFlutterEnumValue } from '../../project/types/flutter-enums.js';
import type { DartType } from '../../project/types/types.js';
import type { View } from '../../project/view.js';
import { findEnumConstant, literalCode } from './constants.js';
import type { JsonField, KeyValue } from './fields.js';
import { findFunction, unknownFunction, type NamedFunction } from './functions.js';
import type { JsonClass } from './json-class.js';
import { collectionArguments, enumOf } from './types.js';

/** The value for a key that is missing or null: that of the `@JsonKey`, or else the constructor's. */
export function defaultCode({ output, names }: JsonClass, field: JsonField): string | undefined {
  if (!field.defaultValue) return field.input?.default && names.copy(field.input.default);
  const { owner, value } = field.defaultValue;
  if (isNullForUnknown(output.view, field.defaultValue)) {
    const message = 'nullForUndefinedEnumValue cannot be a default value';
    throw problemAt('invalid-option', owner.source, value, message, "Use 'unknownEnumValue'.");
  }
  const constant = findEnumConstant(output.view, owner, value);
  if (constant) return `${names.declarationName(constant.declared)}.${constant.name}`;
  if (isFlutterEnumValue(output.view, owner, value))
    return names.copy(scoped(evaluated(value), owner));
  const maker = findFunction(output.view, owner, value);
  if (maker) return `${maker.isConstConstructor ? 'const ' : ''}${maker.spell(names)}()`;
  return literalCode(output.view, names, owner, value);
}

/**
 * Whether the value is `JsonKey.nullForUndefinedEnumValue`. If json_annotation can be read, that
 * evaluates to a value of a private enum beside `JsonKey`.
 */
export function isNullForUnknown(view: View, { owner, value }: KeyValue): boolean {
  if (evaluated(value).text.endsWith('JsonKey.nullForUndefinedEnumValue')) return true;
  const declared = findEnumConstant(view, owner, value)?.declared;
  return (
    declared?.declaration.name.startsWith('_') === true &&
    view.lookup(declared.library, 'JsonKey').origins[0]?.library === declared.library
  );
}

export function unknownEnumCode(
  { output: { view }, names }: JsonClass,
  field: JsonField,
): string | undefined {
  if (!field.unknownEnumValue) return undefined;
  const { owner, value } = field.unknownEnumValue;
  const type = collectionArguments(view, field.type(), 'Iterable')?.[0] ?? field.type();
  if (isNullForUnknown(view, field.unknownEnumValue))
    return `${names.ofJsonAnnotation('JsonKey')}.nullForUndefinedEnumValue`;
  const constant = findEnumConstant(view, owner, value);
  if (constant && constant.declared.declaration === enumOf(type)?.declaration)
    return `${names.declarationName(constant.declared)}.${constant.name}`;
  if (isFlutterEnumValue(view, owner, value)) return names.copy(scoped(evaluated(value), owner));
  const message = `'unknownEnumValue' must be a value of the enum that ${field.name} holds`;
  const hint = 'It applies to a field that is an enum, or a list or set of one.';
  throw problemAt('invalid-option', owner.source, value, message, hint);
}

export function keyFunction(view: View, { owner, value }: KeyValue): NamedFunction {
  const found = findFunction(view, owner, value);
  if (!found) throw unknownFunction(owner, value);
  return found;
}

/** A `fromJson` or `toJson` function, with the type that it takes. */
export function conversionFunction(
  view: View,
  written: KeyValue,
): NamedFunction & { readonly takes: () => DartType } {
  const found = keyFunction(view, written);
  const [first, ...others] = found.parameters;
  if (first && !first.named && !others.some(({ required }) => required))
    return { ...found, takes: first.type };
  const message = `${written.value.text} must take one positional argument`;
  const hint = 'Make its other parameters optional.';
  throw problemAt('invalid-option', written.owner.source, written.value, message, hint);
}
