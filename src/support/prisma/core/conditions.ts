/**
 * Joins filters, and works out those that are always true or always false.
 *
 * Prisma drops an empty filter wherever it stands, so `{ AND: [{ OR: [] }] }` matches every row,
 * although `{ OR: [] }` matches none. Joining a scope to a filter would then lift it. So no empty
 * filter ever reaches Prisma within another.
 */
import { isPlainObject, type JsonObject } from './input.js';
import type { Model } from './tables.js';

/** A filter of Prisma's, true for every row, false for none, or undefined if it says nothing. */
export type Condition = JsonObject | boolean | undefined;

export function isFilter(condition: Condition): condition is JsonObject {
  return typeof condition === 'object';
}

export function allOf(conditions: readonly Condition[]): Condition {
  if (conditions.includes(false)) return false;
  const filters = conditions.filter(isFilter);
  return filters.length > 1 ? { AND: filters } : (filters[0] ?? conditions.find(Boolean));
}

export function anyOf(conditions: readonly Condition[]): Condition {
  if (conditions.includes(true)) return true;
  const filters = conditions.filter(isFilter);
  return filters.length > 1 ? { OR: filters } : (filters[0] ?? false);
}

export function not(condition: Condition): Condition {
  if (condition === undefined) return undefined;
  return isFilter(condition) ? { NOT: condition } : !condition;
}

/** The condition as the whole of a `where`. */
export function whereOf(model: Model, condition: Condition): JsonObject {
  if (condition !== false) return isFilter(condition) ? condition : {};
  const field = [...model.fields.values()].find(
    ({ type, isList }) => !isList && type !== 'Json' && type !== 'Boolean',
  );
  return field ? { [field.name]: { in: [] } } : { OR: [] };
}

/**
 * Makes a scope true or false for every row. To SQL, `authorId = 1` is unknown where the column is
 * null. That is as good as false in a plain `where`. But "unknown and the client's filter" is false or
 * unknown as that filter is, and a `NOT` around it would show which, for a row outside the scope.
 */
export function withoutUnknown(model: Model, condition: Condition, unknownAs = false): Condition {
  if (!isFilter(condition)) return condition;
  const convert = ([key, value]: [string, unknown]): Condition => {
    if (key === 'NOT') return not(withoutUnknown(model, value as JsonObject, !unknownAs));
    if (key === 'AND' || key === 'OR') {
      const parts = (value as JsonObject[]).map((part) => withoutUnknown(model, part, unknownAs));
      return key === 'AND' ? allOf(parts) : anyOf(parts);
    }
    const [own, field, relation] = [
      { [key]: value },
      model.fields.get(key),
      model.relations.get(key),
    ];
    if (relation && !relation.isList) {
      const { is, isNot } = value as { is?: JsonObject; isNot?: JsonObject | null };
      if (is) return { [key]: { is: withoutUnknown(relation.target, is, unknownAs) } };
      if (isNot) return { [key]: { isNot: withoutUnknown(relation.target, isNot, !unknownAs) } };
    }
    const mayBeNull = field && (field.isOptional || field.isList) && field.type !== 'Json';
    if (!mayBeNull || truthForNull(value) !== undefined) return own;
    const isNull = { [key]: { equals: null } };
    return unknownAs ? anyOf([own, isNull]) : allOf([own, not(isNull)]);
  };
  return allOf(Object.entries(condition).map(convert));
}

/** Whether a null meets the filter of a field. Undefined where SQL says that this is unknown. */
function truthForNull(filter: unknown): boolean | undefined {
  if (!isPlainObject(filter)) return filter === null || undefined;
  const truths = Object.entries(filter).map(([name, operand]) => {
    if (name === 'mode') return true;
    if (name === 'equals') return truthForNull(operand);
    if (name === 'not') return not(truthForNull(operand));
    const isEmpty = Array.isArray(operand) && operand.length === 0;
    return isEmpty && (name === 'in' || name === 'notIn') ? name === 'notIn' : undefined;
  });
  return truths.includes(false) ? false : truths.every(Boolean) || undefined;
}

/** Whether a scope names a `Json` field, whose filters are also unknown where a key is missing. */
export function namesJson(model: Model, filter: unknown): boolean {
  if (Array.isArray(filter)) return filter.some((part) => namesJson(model, part));
  return Object.entries(isPlainObject(filter) ? filter : {}).some(([key, value]) => {
    const field = model.fields.get(key);
    return field
      ? field.type === 'Json'
      : namesJson(model.relations.get(key)?.target ?? model, value);
  });
}
