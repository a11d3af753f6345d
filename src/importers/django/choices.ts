/** A field's `choices`, as the values of an enum. */
import type { EnumValue, Json } from '../../schema/model.js';
import { pascal } from '../../schema/names.js';
import type { Modules } from './modules.js';
import type { PythonExpression, Namespace, PythonClass } from './python.js';

export interface Choices {
  readonly values: EnumValue[];
  /** What several fields may share: a class, or a constant. */
  readonly origin: PythonClass | PythonExpression;
}

function enumValue(
  value: Json | undefined,
  name: string | undefined,
  label: Json | undefined,
): EnumValue | undefined {
  if (typeof value !== 'string' && !(typeof value === 'number' && Number.isSafeInteger(value)))
    return undefined;
  const description = typeof label === 'string' ? label : undefined;
  // A value such as `1` or 'FR' makes a poor name, so its label is preferred.
  const isVague = typeof value === 'number' || value.length < 3 || /^\d/.test(value);
  const best = name ?? (isVague && pascal(description ?? '') !== '' ? description : undefined);
  return { value, hint: best, description };
}

function ofClass(modules: Modules, found: PythonClass): (EnumValue | undefined)[] {
  const isText = !modules.foreignBases(found).includes('IntegerChoices');
  let last = 0;
  return [...found.assignments]
    .filter(([name]) => !name.startsWith('_'))
    .map(([name, expression]) => {
      const [first, label] = expression.kind === 'sequence' ? expression.items : [expression];
      const isAuto =
        first?.kind === 'call' &&
        first.callee.kind === 'name' &&
        first.callee.path.at(-1) === 'auto';
      const value = isAuto ? (isText ? name : last + 1) : modules.valueOf(first, found);
      if (typeof value === 'number') last = value;
      return enumValue(value, name, modules.valueOf(label, found));
    });
}

/** Reads choices that are written as pairs, as a mapping, or as named groups of either. */
function ofPairs(
  modules: Modules,
  written: PythonExpression,
  from: Namespace,
  isGroup = false,
): (EnumValue | undefined)[] {
  const meaning = modules.meaningOf(written, from);
  if (meaning.kind !== 'value') return [undefined];
  const { expression, scope } = meaning;
  const pairs =
    expression.kind === 'dict'
      ? expression.pairs
      : expression.kind === 'sequence'
        ? expression.items.map((item) => (item.kind === 'sequence' ? item.items : []))
        : [[]];
  return pairs.flatMap(([key, label]) => {
    if (!isGroup && (label?.kind === 'sequence' || label?.kind === 'dict'))
      return ofPairs(modules, label, scope, true);
    const value = modules.valueOf(key, scope);
    const name = key?.kind === 'name' ? key.path.findLast((each) => each !== 'value') : undefined;
    return value === null ? [] : enumValue(value, name, modules.valueOf(label, scope));
  });
}

/** Reads a field's `choices`. Undefined if they cannot be known without running Python. */
export function choicesOf(
  modules: Modules,
  written: PythonExpression,
  scope: Namespace,
): Choices | undefined {
  const meaning = modules.meaningOf(written, scope);
  const found =
    meaning.kind === 'class' && modules.isChoices(meaning.found) ? meaning.found : undefined;
  const values = found ? ofClass(modules, found) : ofPairs(modules, written, scope);
  if (values.length === 0 || !values.every((value) => value !== undefined)) return undefined;
  return {
    values: [...new Map(values.map((each) => [each.value, each])).values()],
    origin: found ?? (meaning.kind === 'value' ? meaning.expression : written),
  };
}
