/** Checks the filter that a `scope` function has returned. It is the server's own, so it may name anything. */
import type { Condition } from './conditions.js';
import { readLogic, readRelationFilter, type KeyReader } from './filters.js';
import { below, isPlainObject } from './input.js';
import type { Model } from './tables.js';

/** Throws for a scope that Prisma would take to mean more rows than its author did. */
export async function readScope(model: Model, scope: unknown): Promise<Condition> {
  refuseUndefined(scope, 'scope');
  return (await readOwnFilter(model, scope, 'scope')) ?? true;
}

/** Prisma leaves out a condition whose value is undefined, such as the id of a user who is not signed in. */
function refuseUndefined(value: unknown, path: string): void {
  if (value === undefined) throw new TypeError(`${path} is undefined.`);
  if (Array.isArray(value) || isPlainObject(value))
    for (const [key, item] of Object.entries(value)) refuseUndefined(item, below(path, key));
}

function readOwnFilter(model: Model, filter: unknown, path: string): Promise<Condition> {
  const readKey: KeyReader = async (key, value, at) => {
    const relation = model.relations.get(key);
    if (isPlainObject(value) && Object.keys(value).every((each) => each === 'mode'))
      throw new TypeError(`${at} is empty.`);
    if (relation)
      return readRelationFilter(relation, value, at, {
        scope: true,
        read: (nested, place) => readOwnFilter(relation.target, nested, place),
      });
    if (!model.fields.has(key)) throw new TypeError(`${at} is no field of ${model.name}.`);
    return { [key]: value };
  };
  return readLogic(readKey, (depth) => depth, filter, path, 0);
}
