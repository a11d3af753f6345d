/**
 * Joins filters, and works out those that are always true or always false.
 *
 * Prisma drops an empty filter wherever it stands, so `{ AND: [{ OR: [] }] }` matches every row,
 * although `{ OR: [] }` matches none. Joining a scope to a filter would then lift it. So no empty
 * filter ever reaches Prisma within another.
 */
import type { JsonObject } from './input.js';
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
