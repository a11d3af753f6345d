/** The parameters that a generated constructor has for the fields that it sets itself. */
import { problemAt } from '../diagnostics/diagnostic.js';
import { isConstant, isFunction } from '../project/constants/constness.js';
import { scoped } from '../project/constants/references.js';
import { isSubtype } from '../project/types/subtypes.js';
import { admitsNull, withNullability } from '../project/types/types.js';
import type { View } from '../project/view.js';
import type { ReadingContext } from './context.js';
import type { DataInput } from './signature.js';
import { isCollection, type DataField } from './state.js';

/**
 * The input for a field that overrides one of the superclass. `own` sets it, and `above` is the
 * superclass's parameter, whose default serves if the field has none. Undefined if that parameter
 * cannot take the field's value.
 */
export function overridingInput(
  view: View,
  own: DataInput,
  above: DataInput,
): DataInput | undefined {
  if (!isSubtype(view, own.type, above.type)) return undefined;
  const hasNoDefault = !own.default && !own.computed && !own.field?.required;
  const takesDefault = hasNoDefault && above.default && isSubtype(view, above.type, own.type);
  return {
    ...own,
    ...(takesDefault && { default: above.default, required: false }),
    alsoToSuper: above.named ? 'named' : 'positional',
  };
}

/** Whether the generated constructor has a parameter for the field. */
export function takesValue({ inherited, settable, member, isPromised }: DataField): boolean {
  if (inherited) return settable;
  return isPromised || !member.initializer || (settable && !member.modifiers.includes('late'));
}

export function inputFor(
  { view }: ReadingContext,
  field: DataField,
  name: string,
  wraps: boolean,
  mayHaveFlag: boolean,
): DataInput {
  const { member, owner, type } = field;
  const initial =
    member.initializer && !field.isPromised
      ? scoped(member.initializer, owner.declared)
      : undefined;
  const value = field.default ?? initial;
  const isComputed =
    value !== undefined &&
    (value === field.default ? isFunction(view, value) : !isConstant(view, value, type));
  if (isComputed && admitsNull(type)) {
    const message = `${field.name} is nullable, so its default must be a constant`;
    throw problemAt(
      'invalid-option',
      value.origin.source,
      value.expression,
      message,
      "Put 'const' before it, or write the constructor yourself.",
    );
  }
  const hasSetFlag = mayHaveFlag && !field.writesDefault && !field.settable && !field.required;
  const nullGivesDefault = isComputed || (hasSetFlag && !admitsNull(type));
  return {
    name,
    hasSetFlag,
    named: true,
    required: field.required || (!value && !admitsNull(type)),
    type: nullGivesDefault ? withNullability(type, true) : type,
    field,
    default: nullGivesDefault || field.required ? undefined : value,
    computed: nullGivesDefault ? value : undefined,
    isWrapped: wraps && isCollection(type),
    route: field.inherited ? 'body' : 'field',
  };
}
