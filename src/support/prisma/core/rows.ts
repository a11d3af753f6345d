/** Finds rows by their keys, and turns Prisma's rows into an answer. */
import { callPrisma, type Client } from './access.js';
import { allOf, whereOf, type Condition } from './conditions.js';
import { isPlainObject, type JsonObject } from './input.js';
import { selectionOf } from './lists.js';
import type { Shape } from './selections.js';
import type { Model } from './tables.js';
import { toJsonValue } from './values.js';

/** The rows in what Prisma gives for an operation or a relation: a list, one row, or null. */
export function rowsIn(value: unknown): JsonObject[] {
  return (Array.isArray(value) ? value : [value]).filter(isPlainObject);
}

/** A text that is equal for two copies of one row. */
export function identityOf({ identity }: Model, row: JsonObject): string {
  return JSON.stringify(identity.map(({ name }) => toJsonValue(row[name])));
}

export function withoutRepeats(model: Model, rows: readonly JsonObject[]): JsonObject[] {
  return [...new Map(rows.map((row) => [identityOf(model, row), row])).values()];
}

export function keyValuesOf({ identity }: Model, row: JsonObject): JsonObject {
  return Object.fromEntries(identity.map(({ name }) => [name, row[name]]));
}

/** Every database takes this many values in one query, with room left for a scope. */
const valuesInOneQuery = 400;

/** Reads those of `rows` again that meet the condition. By default it selects just their keys. */
export async function findAmong(
  client: Client,
  model: Model,
  rows: readonly JsonObject[],
  condition: Condition,
  select = selectionOf(model.identity),
): Promise<JsonObject[]> {
  const { identity } = model;
  const [only] = identity;
  // A filter with a missing value would find other rows too.
  const known = withoutRepeats(model, rows).filter((row) =>
    identity.every(({ name }) => row[name] !== undefined && row[name] !== null),
  );
  const size = Math.floor(valuesInOneQuery / identity.length);
  const found: JsonObject[] = [];
  for (let start = 0; only && start < known.length; start += size) {
    const some = known.slice(start, start + size);
    const among =
      identity.length === 1 && only.type !== 'Boolean'
        ? { [only.name]: { in: some.map((row) => row[only.name]) } }
        : { OR: some.map((row) => keyValuesOf(model, row)) };
    const where = whereOf(model, allOf([among, condition]));
    found.push(...rowsIn(await callPrisma(client, model, 'findMany', { where, select })));
  }
  return found;
}

/** The JSON for what Prisma has given. An included row that is outside its scope becomes null. */
export async function answerOf(client: Client, shape: Shape, result: unknown): Promise<unknown> {
  if (shape.relations.length > 0) await dropRowsOutsideScopes(client, shape, rowsIn(result));
  return shaped(shape, result);
}

async function dropRowsOutsideScopes(
  client: Client,
  { relations }: Shape,
  rows: readonly JsonObject[],
): Promise<void> {
  for (const { relation, shape, pendingScope } of relations) {
    const { name, target } = relation;
    const related = (): JsonObject[] => rows.flatMap((row) => rowsIn(row[name]));
    if (pendingScope !== undefined) {
      const inScope = await findAmong(client, target, related(), pendingScope);
      const allowed = new Set(inScope.map((row) => identityOf(target, row)));
      for (const row of rows)
        if (!rowsIn(row[name]).some((one) => allowed.has(identityOf(target, one))))
          row[name] = null;
    }
    if (shape.relations.length > 0) await dropRowsOutsideScopes(client, shape, related());
  }
}

function shaped(shape: Shape, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((row) => shaped(shape, row));
  if (typeof value !== 'object' || value === null) return null;
  const row = value as JsonObject;
  const json: JsonObject = {};
  for (const { name, type } of shape.fields)
    json[name] = type === 'Json' ? row[name] : toJsonValue(row[name]);
  for (const { relation, shape: inner } of shape.relations)
    json[relation.name] = shaped(inner, row[relation.name]);
  if (shape.hasCount) json['_count'] = row['_count'];
  return json;
}
