/** `count`, `aggregate` and `groupBy`. */
import { callPrisma, type Access } from './access.js';
import { allOf, isFilter, whereOf, type Condition } from './conditions.js';
import { invalid } from './errors.js';
import { readFieldFilter } from './field-filters.js';
import { noSuchField, readLogic, readScopedFilter, type KeyReader } from './filters.js';
import {
  booleanOf,
  entriesOf,
  inTurn,
  isPlainObject,
  objectWith,
  type JsonObject,
} from './input.js';
import {
  directionOf,
  listKeys,
  readFieldNames,
  readFieldOrder,
  readListArguments,
  readPaging,
  sortKeysOf,
} from './lists.js';
import { withinLimit } from './reads.js';
import { isNumeric, isSortable, visibleField, type Field, type Model } from './tables.js';
import { largestInt, toJsonValue } from './values.js';

const aggregates = ['_count', '_avg', '_sum', '_min', '_max'] as const;

type Aggregate = (typeof aggregates)[number];

function asAggregate(key: string): Aggregate | undefined {
  return aggregates.find((each) => each === key);
}

function aggregatedField(model: Model, aggregate: Aggregate, name: string, path: string): Field {
  const field = visibleField(model, name);
  if (!field) throw noSuchField(model, path);
  const fits =
    aggregate === '_count' ||
    (aggregate === '_avg' || aggregate === '_sum' ? isNumeric(field) : isSortable(field));
  if (!fits) throw invalid(path, `A field of this type has no ${aggregate}.`);
  return field;
}

function readAggregated(model: Model, aggregate: Aggregate, value: unknown, path: string): unknown {
  if (value === true && aggregate === '_count') return true;
  const names = entriesOf(value, path).flatMap(([name, isWanted, at]) => {
    if (name !== '_all' || aggregate !== '_count') aggregatedField(model, aggregate, name, at);
    return booleanOf(isWanted, at) ? [name] : [];
  });
  if (names.length === 0) throw invalid(path, 'This must select something.');
  return Object.fromEntries(names.map((name) => [name, true]));
}

function readAggregates(model: Model, given: { [Key in Aggregate]?: unknown }): JsonObject {
  return Object.fromEntries(
    aggregates
      .filter((key) => given[key] !== undefined && given[key] !== false)
      .map((key) => [key, readAggregated(model, key, given[key], key)]),
  );
}

/** The JSON for one group, or for the result of `aggregate`. */
function groupAsJson(model: Model, group: unknown): JsonObject {
  const convert = ([key, value]: [string, unknown]): [string, unknown] => {
    if (model.fields.get(key)?.type === 'Json') return [key, value];
    return [key, isPlainObject(value) ? groupAsJson(model, value) : toJsonValue(value)];
  };
  return Object.fromEntries(Object.entries(group as JsonObject).map(convert));
}

export async function count(access: Access, model: Model, value: unknown): Promise<unknown> {
  const given = objectWith(value, '', [...listKeys, 'select']);
  const args = await readListArguments(access, model, given, '', 0, largestInt);
  if (given.select !== undefined)
    args['select'] = readAggregated(model, '_count', given.select, 'select');
  return callPrisma(access.settings.client, model, 'count', args);
}

export async function aggregate(access: Access, model: Model, value: unknown): Promise<unknown> {
  const given = objectWith(value, '', [...listKeys, ...aggregates]);
  const list = await readListArguments(access, model, given, '', 0, largestInt);
  const wanted = readAggregates(model, given);
  if (Object.keys(wanted).length === 0)
    throw invalid('', `This needs one of: ${aggregates.join(', ')}.`);
  const args = { ...list, ...wanted };
  return groupAsJson(model, await callPrisma(access.settings.client, model, 'aggregate', args));
}

export async function groupBy(access: Access, model: Model, value: unknown): Promise<unknown> {
  const { client, limits } = access.settings;
  const known = ['by', 'having', 'where', 'orderBy', 'take', 'skip', ...aggregates] as const;
  const given = objectWith(value, '', known);
  const by = readFieldNames(model, given.by, 'by');
  if (by.length === 0 || !by.every(isSortable))
    throw invalid('by', 'This must name fields that are no list and no Json.');
  const where = await readScopedFilter(access, model, given.where, 'where', 0);
  const having = given.having === undefined || (await readHaving(access, model, by, given.having));
  const order = sortKeysOf(given.orderBy, 'orderBy').flatMap((entry) => {
    access.countConditions(1, entry[2]);
    return readGroupOrder(model, by, entry);
  });
  const unordered = by.filter(({ name }) => !order.some((each) => name in each));
  const result = await callPrisma(client, model, 'groupBy', {
    by: by.map(({ name }) => name),
    where: whereOf(model, allOf([where, having !== false])),
    ...(isFilter(having) && { having }),
    orderBy: [...order, ...unordered.map(({ name }) => ({ [name]: 'asc' }))],
    take: limits.rows + 1,
    ...readPaging(given, '', limits.rows),
    ...readAggregates(model, given),
  });
  return withinLimit(limits.rows, result, (groups) =>
    groups.map((group) => groupAsJson(model, group)),
  );
}

function groupedField(model: Model, by: readonly Field[], name: string, path: string): Field {
  const field = visibleField(model, name);
  if (!field) throw noSuchField(model, path);
  if (!by.includes(field)) throw invalid(path, 'This field must be in by, or be aggregated.');
  return field;
}

function readGroupOrder(
  model: Model,
  by: readonly Field[],
  [key, value, path]: [string, unknown, string],
): JsonObject[] {
  const kind = asAggregate(key);
  if (!kind) return [{ [key]: readFieldOrder(groupedField(model, by, key, path), value, path) }];
  return entriesOf(value, path).map(([name, direction, at]) => ({
    [key]: { [aggregatedField(model, kind, name, at).name]: directionOf(direction, at) },
  }));
}

/** The type of an aggregate's result, as a field that a filter can be checked against. */
function resultOf(aggregate: Aggregate, field: Field): Field {
  if (aggregate === '_count') return { name: field.name, type: 'Int', values: undefined };
  return aggregate === '_avg' && field.type !== 'Decimal' ? { ...field, type: 'Float' } : field;
}

function readHaving(
  access: Access,
  model: Model,
  by: readonly Field[],
  having: unknown,
): Promise<Condition> {
  const readKey: KeyReader = async (name, value, path, depth) => {
    const entries = isPlainObject(value) ? entriesOf(value, path) : [];
    const conditions = await inTurn(entries, async ([key, filter, at]) => {
      const kind = asAggregate(key);
      if (!kind) return undefined;
      const field = resultOf(kind, aggregatedField(model, kind, name, path));
      const wrap = (operator: JsonObject): JsonObject => ({ [name]: { [kind]: operator } });
      return readFieldFilter({ access, model, field, wrap }, filter, at, depth);
    });
    const others = entries.filter(([key]) => !asAggregate(key));
    if (entries.length > 0 && others.length === 0) return allOf(conditions);
    const field = groupedField(model, by, name, path);
    const wrap = (operator: JsonObject): JsonObject => ({ [name]: operator });
    const own: unknown = isPlainObject(value) ? Object.fromEntries(others) : value;
    return allOf([
      ...conditions,
      await readFieldFilter({ access, model, field, wrap }, own, path, depth),
    ]);
  };
  return readLogic(readKey, access.deeper.bind(access), having, 'having', 0);
}
