/** The default of a field, as the data class spells it. */
import { tokensOf } from '../../../dart/lexical/scanner.js';
import { evaluated, type Declared, type Expression } from '../../../dart/outline/outline.js';
import { dynamicType, isCore, type DartType } from '../../../project/types/types.js';
import type { View } from '../../../project/view.js';
import type { ModelField, ReadModel } from './fields.js';
import { refusal } from './refusals.js';
import { isListOrMap } from './value-conversions.js';

export function emptyValueOf(type: DartType): string {
  return isCore(type, 'List') ? '[]' : '{}';
}

/** A list is empty by default. So is a map, unless it may be null and the constructor keeps that. */
export function defaultOf(view: View, model: ReadModel, field: ModelField): string | undefined {
  const { name, type, defaultValue, owner } = field;
  if (!defaultValue) {
    const keepsNull = isCore(type, 'Map') && type.nullable && !model.copiesCollections;
    return isListOrMap(type) && !keepsNull ? emptyValueOf(type) : undefined;
  }
  if (hasBackslash(defaultValue)) {
    const reason = `the default of ${name} has a backslash, which the builder's code reads as an escape`;
    throw refusal(
      model,
      reason,
      'Take the default away, and give it to the data class afterwards.',
    );
  }
  const meansTheSame = (text: string, origin: Declared): boolean =>
    origin.declaration === model.declared.declaration ||
    tokensOf(text).every(({ kind, text: word }) => {
      if (kind !== 'word') return kind !== 'string' || !word.includes('$');
      const [there] = view.lookup(origin.library, word).origins;
      const [here] = view.lookup(model.declared.library, word).origins;
      const isMember = origin.declaration.members.some((each) => each.name === word);
      const isPrefix = view.imports(origin.library).some(({ prefix }) => prefix === word);
      return !isMember && !isPrefix && there?.library === here?.library;
    });
  // The builder wrote out the value, which then took its type from the field. So `const one = 1` was a
  // default for a `double`, and `const none = []` one for any list.
  const spell = (written: Expression, wanted: DartType, scope: Declared): string => {
    const value = evaluated(written);
    const origin = value.origin ?? scope;
    const [first = dynamicType, second = dynamicType] =
      wanted.kind === 'named' ? wanted.arguments : [];
    if (value.kind === 'list' || value.kind === 'setOrMap') {
      const items = value.elements.map((each) =>
        each.kind === 'entry'
          ? `${spell(each.key, first, origin)}: ${spell(each.value, second, origin)}`
          : spell(each, first, origin),
      );
      return value.kind === 'list' ? `[${items.join(', ')}]` : `{${items.join(', ')}}`;
    }
    if (isCore(wanted, 'double') && /^-?\d+$/.test(value.text)) return value.text;
    const usable = [written, value].find((each) => meansTheSame(each.text, each.origin ?? scope));
    if (usable) return usable.text.replace(/^const\s+/, '');
    const reason = `the default of ${name} cannot be written in its library`;
    throw refusal(model, reason, 'Import what it names there.');
  };
  return spell(defaultValue, type, owner.declared);
}

function hasBackslash(written: Expression): boolean {
  const value = evaluated(written);
  if (value.kind === 'entry') return hasBackslash(value.key) || hasBackslash(value.value);
  if (value.kind === 'list' || value.kind === 'setOrMap') return value.elements.some(hasBackslash);
  return value.kind === 'string' && (value.value ?? '').includes('\\');
}
