/** Checks the filter of one field, such as `{ contains: 'a', mode: 'insensitive' }`. */
import type { Access } from './access.js';
import { allOf, not, type Condition } from './conditions.js';
import { invalid } from './errors.js';
import { below, booleanOf, choiceOf, entriesOf, inTurn, isPlainObject, itemsOf } from './input.js';
import { isNumeric, type Field, type Model } from './tables.js';
import { isTextOperator, literalMatch, withoutWildcards } from './text-filters.js';
import { jsonOf, nullOfJson, scalarOf, textOf } from './values.js';

export interface FieldFilter {
  readonly access: Access;
  readonly model: Model;
  readonly field: Field;
  /** Makes the filter from one operator with its value. A `having` puts an aggregate in between. */
  readonly wrap: (operator: Record<string, unknown>) => Condition;
}

/** Each of these is the opposite of another operator, so only those others need to be known. */
const opposites = new Map([
  ['notIn', 'in'],
  ['notInList', 'in'],
  ['notContains', 'contains'],
  ['notStartsWith', 'startsWith'],
  ['notEndsWith', 'endsWith'],
  ['isNotNull', 'isNull'],
]);

const comparisons = ['lt', 'lte', 'gt', 'gte'];

export async function readFieldFilter(
  filter: FieldFilter,
  value: unknown,
  path: string,
  depth: number,
  outerMode?: unknown,
): Promise<Condition> {
  const { access, field } = filter;
  if (field.type === 'Json' && !field.isList) return readJsonFilter(filter, value, path);
  if (!isPlainObject(value)) return readOperator(filter, 'equals', value, path, outerMode);
  const { mode = outerMode, ...operators } = value;
  if (mode !== undefined) requireMode(filter, mode, below(path, 'mode'));
  const conditions = await inTurn(entriesOf(operators, path), async ([name, operand, at]) => {
    if (name === 'not')
      return not(await readFieldFilter(filter, operand, at, access.deeper(depth, at), mode));
    const opposite = opposites.get(name);
    const condition = await readOperator(filter, opposite ?? name, operand, at, mode);
    return opposite ? not(condition) : condition;
  });
  return allOf(conditions);
}

function requireMode({ access, field }: FieldFilter, mode: unknown, path: string): void {
  const hasModes =
    field.type === 'String' &&
    !field.isList &&
    ['postgresql', 'postgres', 'cockroachdb'].includes(access.settings.provider);
  choiceOf(mode, path, hasModes ? ['default', 'insensitive'] : ['default']);
}

/** A value to compare the field with. */
export function operandOf(access: Access, field: Field, value: unknown, path: string): unknown {
  const wasText =
    access.settings.isFromUrl &&
    field.type === 'String' &&
    (typeof value === 'number' || typeof value === 'boolean');
  return scalarOf(field, wasText ? String(value) : value, path);
}

async function readOperator(
  filter: FieldFilter,
  name: string,
  operand: unknown,
  path: string,
  mode: unknown,
): Promise<Condition> {
  const { access, field } = filter;
  access.countConditions(1, path);
  const isInsensitive = mode === 'insensitive';
  const wrap = (operator: string, value: unknown): Condition =>
    filter.wrap(isInsensitive ? { [operator]: value, mode } : { [operator]: value });
  const one = (): unknown => operandOf(access, field, operand, path);
  const many = (): unknown[] => {
    const items = itemsOf(operand, path);
    access.countConditions(items.length, path);
    return items.map(([item, at]) => operandOf(access, field, item, at));
  };

  if (name === 'isNull' || (name === 'equals' && operand === null)) {
    const isNull = (field.isOptional || field.isList) === true && filter.wrap({ equals: null });
    return operand === null || booleanOf(operand, path) ? isNull : not(isNull);
  }
  if (field.isList) {
    if (name === 'has') return wrap(name, one());
    if (name === 'isEmpty') return wrap(name, booleanOf(operand, path));
    if (name === 'equals') return wrap(name, many());
    if (name !== 'hasEvery' && name !== 'hasSome') throw unknownOperator(path);
    const values = many();
    return values.length > 0 ? wrap(name, values) : name === 'hasEvery';
  }
  // Prisma ignores case by way of ILIKE, so even an `equals` then has wildcards.
  if (name === 'equals')
    return wrap(name, isInsensitive ? withoutWildcards(access, String(one())) : one());
  if ((name === 'in' || name === 'inList') && field.type !== 'Boolean') {
    const values = many();
    return values.length > 0 && wrap('in', values);
  }
  const isOrdered = isNumeric(field) || field.type === 'String' || field.type === 'DateTime';
  if (comparisons.includes(name) && isOrdered) return wrap(name, one());
  if (isTextOperator(name) && field.type === 'String' && !field.isUuid)
    return literalMatch(filter, name, String(one()), path, wrap);
  throw unknownOperator(path);
}

function unknownOperator(path: string): Error {
  return invalid(path, 'A field of this type has no such operator.');
}

const jsonTextOperators = ['string_contains', 'string_starts_with', 'string_ends_with'];
const jsonValueOperators = ['array_contains', 'array_starts_with', 'array_ends_with'];

/** `null` finds both the database's null and that of JSON, since a client cannot tell them apart. */
function readJsonFilter({ access, wrap }: FieldFilter, value: unknown, path: string): Condition {
  if (value === null) return wrap({ equals: nullOfJson('AnyNull') });
  if (!isPlainObject(value)) throw invalid(path, 'This must be an object with operators.');
  const { path: inside, mode, ...operators } = value;
  const settings = {
    ...(inside === undefined ? {} : { path: jsonPathOf(access, inside, below(path, 'path')) }),
    ...(mode === undefined
      ? {}
      : { mode: choiceOf(mode, below(path, 'mode'), ['default', 'insensitive']) }),
  };
  const compare = (name: string, operand: unknown): Condition =>
    wrap({ ...settings, [name]: operand });
  const conditions = entriesOf(operators, path).map(([name, operand, at]) => {
    access.countConditions(1, at);
    if (name === 'isNull' || name === 'isNotNull') {
      const wantsNull = (operand === null || booleanOf(operand, at)) === (name === 'isNull');
      return compare(wantsNull ? 'equals' : 'not', nullOfJson('AnyNull'));
    }
    if (name === 'equals' || name === 'not')
      return compare(name, operand === null ? nullOfJson('AnyNull') : jsonOf(operand, at));
    if (jsonValueOperators.includes(name)) return compare(name, jsonOf(operand, at));
    if (comparisons.includes(name) && ['number', 'string'].includes(typeof operand))
      return compare(name, jsonOf(operand, at));
    if (!jsonTextOperators.includes(name)) throw unknownOperator(at);
    const text = textOf(operand, at);
    if (access.settings.provider === 'sqlite' && /[%_]/.test(text))
      throw invalid(at, 'SQLite cannot look for % or _ within JSON.');
    return compare(name, withoutWildcards(access, text));
  });
  return allOf(conditions);
}

/** PostgreSQL takes a list of keys, and the other databases text such as `$.a.b`. */
function jsonPathOf(access: Access, value: unknown, path: string): unknown {
  if (['mysql', 'sqlite'].includes(access.settings.provider)) return textOf(value, path);
  const keys = itemsOf(value, path);
  access.countConditions(keys.length, path);
  return keys.map(([key, at]) => (typeof key === 'number' ? String(key) : textOf(key, at)));
}
