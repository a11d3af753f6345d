/** Checks a `where`, and joins each model's scope to it, also where it leads through a relation. */
import type { Access } from './access.js';
import {
  allOf,
  anyOf,
  isFilter,
  namesJson,
  not,
  whereOf,
  withoutUnknown,
  type Condition,
} from './conditions.js';
import { invalid } from './errors.js';
import { operandOf, readFieldFilter } from './field-filters.js';
import {
  below,
  entriesOf,
  inTurn,
  isPlainObject,
  objectWith,
  oneOrMany,
  type JsonObject,
} from './input.js';
import { visibleField, visibleRelation, type Model, type Relation } from './tables.js';

/** Reads the part of a filter under one key that is not `AND`, `OR` or `NOT`. */
export type KeyReader = (
  key: string,
  value: unknown,
  path: string,
  depth: number,
) => Promise<Condition>;

/** Reads the `AND`, `OR` and `NOT` of a filter, and leaves its other keys to `readKey`. */
export async function readLogic(
  readKey: KeyReader,
  deeper: Access['deeper'],
  filter: unknown,
  path: string,
  depth: number,
): Promise<Condition> {
  const conditions = await inTurn(entriesOf(filter, path), async ([key, value, at]) => {
    if (key !== 'AND' && key !== 'OR' && key !== 'NOT') return readKey(key, value, at, depth);
    const parts = await inTurn(oneOrMany(value, at), ([item, place]) =>
      readLogic(readKey, deeper, item, place, deeper(depth, at)),
    );
    return key === 'OR' ? anyOf(parts) : allOf(key === 'NOT' ? parts.map(not) : parts);
  });
  return allOf(conditions);
}

/** Reads a client's filter on the rows of `model`. The scope of that model itself is not joined yet. */
export function readFilter(
  access: Access,
  model: Model,
  filter: unknown,
  path: string,
  depth: number,
): Promise<Condition> {
  const readKey: KeyReader = (key, value, at, level) => {
    const field = visibleField(model, key);
    const wrap = (operator: JsonObject): JsonObject => ({ [key]: operator });
    if (field) return readFieldFilter({ access, model, field, wrap }, value, at, level);
    const relation = visibleRelation(model, key);
    if (!relation) throw noSuchField(model, at);
    access.requireReadable(relation, at);
    access.countConditions(1, at);
    const inner = access.deeper(level, at);
    return readRelationFilter(relation, value, at, {
      scope: access.scopeOf(relation.target),
      read: (nested, place) => readFilter(access, relation.target, nested, place, inner),
    });
  };
  return readLogic(
    readKey,
    access.deeper.bind(access),
    filter === undefined ? {} : filter,
    path,
    depth,
  );
}

export function noSuchField(model: Model, path: string): Error {
  return invalid(path, `The model ${model.name} has no such field.`);
}

/** Whether some row that the relation leads to meets the condition. */
export function hasRelated(
  { name, isList, isOptional }: Relation,
  condition: Condition,
): Condition {
  if (condition === false) return false;
  if (isFilter(condition)) return { [name]: { [isList ? 'some' : 'is']: condition } };
  return isList ? { [name]: { some: {} } } : !isOptional || { [name]: { isNot: null } };
}

/** The opposite of `hasRelated`. */
function lacksRelated(relation: Relation, condition: Condition): Condition {
  if (!isFilter(condition)) return not(hasRelated(relation, condition));
  return { [relation.name]: { [relation.isList ? 'none' : 'isNot']: condition } };
}

/** Rows outside `scope` count as absent: they neither meet a filter nor fail one. */
export async function readRelationFilter(
  relation: Relation,
  value: unknown,
  path: string,
  target: {
    readonly scope: Promise<Condition> | Condition;
    readonly read: (filter: unknown, path: string) => Promise<Condition>;
  },
): Promise<Condition> {
  const given = await target.scope;
  const scope = relation.isList ? given : withoutUnknown(relation.target, given);
  // Where the scope is still unknown, this makes the whole unknown, whatever the condition is.
  const mayBeUnknown = !relation.isList && namesJson(relation.target, scope);
  const inScope = (condition: Condition): Condition =>
    allOf([scope, mayBeUnknown ? anyOf([condition ?? true, not(scope)]) : condition]);
  const readOne = async ([key, filter, at]: [string, unknown, string]): Promise<Condition> => {
    if (filter === null && !relation.isList)
      return key === 'is' ? lacksRelated(relation, scope) : hasRelated(relation, scope);
    const condition = await target.read(filter, at);
    if (key === 'every') return lacksRelated(relation, allOf([scope, not(condition ?? true)]));
    const isWanted = key === 'some' || key === 'is';
    return (isWanted ? hasRelated : lacksRelated)(relation, inScope(condition));
  };
  const keys = relation.isList ? ['some', 'every', 'none'] : ['is', 'isNot'];
  const isDirect =
    !relation.isList &&
    !(isPlainObject(value) && Object.keys(value).every((key) => keys.includes(key)));
  if (isDirect) return readOne(['is', value, path]);
  return allOf(await inTurn(entriesOf(objectWith(value, path, keys), path), readOne));
}

/** A client's filter together with the scope. */
export async function readScopedFilter(
  access: Access,
  model: Model,
  filter: unknown,
  path: string,
  depth: number,
): Promise<Condition> {
  return allOf([await readFilter(access, model, filter, path, depth), await access.scopeOf(model)]);
}

/** The `where` of a bulk write, which must not be one that every row meets. */
export async function readBulkWhere(
  access: Access,
  model: Model,
  filter: unknown,
  path: string,
  depth: number,
): Promise<JsonObject> {
  const condition = await readFilter(access, model, filter, path, depth);
  if (condition === undefined || condition === true || !hasValue(filter))
    throw invalid(path, 'A bulk write needs a filter that picks some rows and not others.');
  return whereOf(model, allOf([condition, await access.scopeOf(model)]));
}

/** These say something even with an empty object. */
const completeKeys = /^(?:some|none|equals|array_\w+)$/;

/**
 * Whether the filter has a value anywhere. One that is empty all through, such as `{ OR: [] }` or
 * `{ author: { id: {} } }`, is what is left of one whose values were undefined.
 */
function hasValue(filter: unknown): boolean {
  if (!isPlainObject(filter)) return filter !== undefined;
  return Object.entries(filter).some(([key, value]) => {
    if (['AND', 'OR', 'NOT'].includes(key)) return [value].flat().some(hasValue);
    if (key === 'mode' && value === 'insensitive') return false;
    return (completeKeys.test(key) && value !== undefined) || hasValue(value);
  });
}

/** A `where` that names one row by a unique key. */
export interface UniqueWhere {
  /** The key alone, as Prisma spells it. */
  readonly key: JsonObject;
  /** The key, the client's further conditions and the scope. */
  readonly where: JsonObject;
  /** The same as a filter, for the operations that do not know compound keys. */
  readonly filter: JsonObject;
}

/** `also` is a condition of the server's own. */
export async function readUniqueWhere(
  access: Access,
  model: Model,
  value: unknown,
  path: string,
  depth: number,
  also?: Condition,
): Promise<UniqueWhere> {
  const key: JsonObject = {};
  const equalities: JsonObject = {};
  const others: [string, unknown][] = [];
  for (const [name, given, at] of entriesOf(value, path)) {
    const parts = model.keys.get(name) ?? [];
    const [only] = parts;
    if (!only || parts.some(({ isHidden }) => isHidden)) {
      others.push([name, given]);
    } else if (parts.length > 1) {
      const values = objectWith(
        given,
        at,
        parts.map((part) => part.name),
      );
      const read = parts.map((part): [string, unknown] => [
        part.name,
        operandOf(access, part, values[part.name], below(at, part.name)),
      ]);
      Object.assign(equalities, (key[name] = Object.fromEntries(read)));
    } else if (given === null || isPlainObject(given) || only.isList) {
      others.push([name, given]);
    } else {
      equalities[name] = key[name] = operandOf(access, only, given, at);
    }
  }
  const rest = allOf([
    await readScopedFilter(access, model, Object.fromEntries(others), path, depth),
    also,
  ]);
  if (Object.keys(key).length === 0) throw invalid(path, 'This needs the value of a unique key.');
  const more = rest === false || isFilter(rest) ? { AND: [whereOf(model, rest)] } : {};
  return { key, where: { ...key, ...more }, filter: { ...equalities, ...more } };
}
