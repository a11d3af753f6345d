/** Checks the arguments that pick and order the rows of a list. */
import type { Access } from './access.js';
import { whereOf } from './conditions.js';
import { forbidden, invalid } from './errors.js';
import { noSuchField, readScopedFilter, readUniqueWhere } from './filters.js';
import {
  below,
  choiceOf,
  entriesOf,
  inTurn,
  integerOf,
  isPlainObject,
  objectWith,
  oneOrMany,
  type JsonObject,
} from './input.js';
import { isSortable, visibleField, visibleRelation, type Field, type Model } from './tables.js';
import { largestInt } from './values.js';

export const listKeys = ['where', 'orderBy', 'cursor', 'take', 'skip'] as const;

type ListArguments = { [Key in (typeof listKeys)[number] | 'distinct']?: unknown };

/** `mostRows` bounds `take`. The caller gives a `take` where the client has not. */
export async function readListArguments(
  access: Access,
  model: Model,
  given: ListArguments,
  path: string,
  depth: number,
  mostRows: number,
): Promise<JsonObject> {
  const at = (key: string): string => below(path, key);
  let condition = await readScopedFilter(access, model, given.where, at('where'), depth);
  const args = readPaging(given, path, mostRows);
  if (given.cursor !== undefined) {
    const { key, filter } = await readUniqueWhere(access, model, given.cursor, at('cursor'), depth);
    // Prisma starts at the cursor's row whatever `where` says, which would tell where that row sorts.
    const mustCheck = filter['AND'] !== undefined;
    const query = { where: filter, select: selectionOf(model.identity), take: 1 };
    if (mustCheck && (await access.lookUp(model, query, at('cursor'))).length === 0)
      condition = false;
    else args['cursor'] = key;
  }
  if (given.distinct !== undefined)
    args['distinct'] = readFieldNames(model, given.distinct, at('distinct')).map(
      ({ name }) => name,
    );
  const order = await inTurn(sortKeysOf(given.orderBy, at('orderBy')), (entry) =>
    readOrder(access, model, entry, depth),
  );
  // Rows that sort alike need an order among themselves, or a page could repeat one and miss another.
  const lastKeys = model.isView ? model.visibleFields.filter(isSortable) : model.identity;
  for (const { name, isHidden } of order.length > 0 || model.isView ? lastKeys : [])
    if (!isHidden && !order.some((each) => name in each)) order.push({ [name]: 'asc' });
  if (order.length > 0) args['orderBy'] = order;
  args['where'] = whereOf(model, condition);
  return args;
}

export function readPaging(given: ListArguments, path: string, mostRows: number): JsonObject {
  const { take, skip } = given;
  const args: JsonObject = {};
  if (take !== undefined) args['take'] = integerOf(take, below(path, 'take'), -mostRows, mostRows);
  if (skip !== undefined) args['skip'] = integerOf(skip, below(path, 'skip'), 0, largestInt);
  return args;
}

export function selectionOf(fields: readonly Field[]): JsonObject {
  return Object.fromEntries(fields.map(({ name }) => [name, true]));
}

/** The fields of a `distinct` or a `by`. */
export function readFieldNames(model: Model, value: unknown, path: string): Field[] {
  const fields = oneOrMany(value, path).map(([name, at]) => {
    const field = typeof name === 'string' ? visibleField(model, name) : undefined;
    if (!field) throw noSuchField(model, at);
    return field;
  });
  return [...new Set(fields)];
}

/** The keys of an `orderBy` in their order, each with its value and path. */
export function sortKeysOf(orderBy: unknown, path: string): [string, unknown, string][] {
  if (orderBy === undefined) return [];
  return oneOrMany(orderBy, path).flatMap(([item, at]) => entriesOf(item, at));
}

export function directionOf(value: unknown, path: string): string {
  return choiceOf(value, path, ['asc', 'desc']);
}

export function readFieldOrder(field: Field, value: unknown, path: string): unknown {
  if (!isSortable(field)) throw invalid(path, 'A field of this type has no order.');
  if (!isPlainObject(value)) return directionOf(value, path);
  const given = objectWith(value, path, ['sort', 'nulls']);
  const sort = directionOf(given.sort, below(path, 'sort'));
  if (given.nulls === undefined) return sort;
  const nulls = choiceOf(given.nulls, below(path, 'nulls'), ['first', 'last']);
  return field.isOptional ? { sort, nulls } : sort;
}

async function readOrder(
  access: Access,
  model: Model,
  [key, value, path]: [string, unknown, string],
  depth: number,
): Promise<JsonObject> {
  access.countConditions(1, path);
  const field = visibleField(model, key);
  if (field) return { [key]: readFieldOrder(field, value, path) };
  const relation = visibleRelation(model, key);
  if (!relation) throw noSuchField(model, path);
  access.requireReadable(relation, path, true);
  // Prisma cannot filter the rows that an order looks at.
  if ((await access.scopeOf(relation.target)) !== true)
    throw forbidden(
      path,
      `Only some rows of ${relation.target.name} are served, so they give no order.`,
    );
  if (relation.isList) {
    const { _count } = objectWith(value, path, ['_count']);
    return { [key]: { _count: directionOf(_count, below(path, '_count')) } };
  }
  const [only, second] = entriesOf(value, path);
  if (!only || second) throw invalid(path, 'This must name one field.');
  return { [key]: await readOrder(access, relation.target, only, access.deeper(depth, path)) };
}
