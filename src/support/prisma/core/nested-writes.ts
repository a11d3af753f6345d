/** Checks the writes through a relation, such as `tags: { connect: [{ id: 1 }] }`. */
import { anyOf, whereOf, type Condition } from './conditions.js';
import { addStep, readData, touch, type DataKind, type Writing } from './data.js';
import { forbidden, invalid } from './errors.js';
import { hasRelated, readBulkWhere, readScopedFilter, readUniqueWhere } from './filters.js';
import {
  below,
  booleanOf,
  entriesOf,
  inTurn,
  isPlainObject,
  objectWith,
  oneOrMany,
  type JsonObject,
} from './input.js';
import type { NestedWrite } from './options.js';
import { inverseOf, type Model, type Relation } from './tables.js';

/** The parts that nested writes are made of. Each `where` has the scope of the related model. */
interface Parts {
  readonly unique: (value: unknown, path: string) => Promise<JsonObject>;
  /** Like `unique`, for a row that is to be linked. */
  readonly linkable: (value: unknown, path: string) => Promise<JsonObject>;
  readonly filter: (value: unknown, path: string) => Promise<JsonObject>;
  readonly bulk: (value: unknown, path: string) => Promise<JsonObject>;
  readonly data: (kind: DataKind) => (value: unknown, path: string) => Promise<JsonObject>;
  readonly target: Model;
}

type Reader = (value: unknown, path: string) => Promise<unknown>;
type Readers = { readonly [Name in NestedWrite]?: Reader };

/** Reads an object that has just these keys, each with its own reader. */
function objectOf(readers: Readonly<Record<string, Reader>>): Reader {
  return async (value, path) => {
    const given = objectWith(value, path, Object.keys(readers));
    const read: JsonObject = {};
    for (const [key, reader] of Object.entries(readers))
      read[key] = await reader(given[key], below(path, key));
    return read;
  };
}

function eachOf(reader: Reader): Reader {
  return (value, path) => inTurn(oneOrMany(value, path), ([item, at]) => reader(item, at));
}

function readersForList({ unique, linkable, bulk, data }: Parts): Readers {
  return {
    create: eachOf(data('create')),
    createMany: async (value, path) => {
      const given = objectWith(value, path, ['data', 'skipDuplicates']);
      return {
        data: await eachOf(data('createMany'))(given.data, below(path, 'data')),
        ...(booleanOf(given.skipDuplicates ?? false, below(path, 'skipDuplicates')) && {
          skipDuplicates: true,
        }),
      };
    },
    connect: eachOf(linkable),
    connectOrCreate: eachOf(objectOf({ where: linkable, create: data('create') })),
    disconnect: eachOf(unique),
    set: eachOf(linkable),
    update: eachOf(objectOf({ where: unique, data: data('update') })),
    updateMany: eachOf(objectOf({ where: bulk, data: data('updateMany') })),
    upsert: eachOf(objectOf({ where: unique, create: data('create'), update: data('update') })),
    delete: eachOf(unique),
    deleteMany: eachOf(bulk),
  };
}

function readersForOne({ linkable, filter, data, target }: Parts, isOptional: boolean): Readers {
  const removal: Reader = async (value, path) => {
    if (value === false) return false;
    const where = await filter(value === true ? {} : value, path);
    return Object.keys(where).length === 0 || where;
  };
  return {
    create: data('create'),
    connect: linkable,
    connectOrCreate: objectOf({ where: linkable, create: data('create') }),
    // The data may stand alone, or under `data` beside a `where`.
    update: async (value, path) => {
      const keys = Object.keys(isPlainObject(value) ? value : {});
      const hasOwnData = target.fields.has('data') || target.relations.has('data');
      const isWrapped = keys.includes('data') && (keys.includes('where') || !hasOwnData);
      if (isWrapped) return objectOf({ where: filter, data: data('update') })(value, path);
      return { where: await filter({}, path), data: await data('update')(value, path) };
    },
    upsert: objectOf({ where: filter, create: data('create'), update: data('update') }),
    ...(isOptional && { disconnect: removal, delete: removal }),
  };
}

const inCreate: readonly NestedWrite[] = ['create', 'createMany', 'connect', 'connectOrCreate'];

/** These change the foreign key of a row that exists. */
const relinking: readonly NestedWrite[] = ['connect', 'connectOrCreate', 'disconnect', 'set'];

export async function readNestedWrites(
  writing: Writing,
  owner: Model,
  relation: Relation,
  kind: 'create' | 'update',
  value: unknown,
  path: string,
): Promise<JsonObject> {
  const allowed = writing.access.settings.permissions.get(owner)?.nestedWrites.get(relation.name);
  if (!allowed) throw forbidden(path, 'Writes through this relation are not served.');
  touch(writing, relation, path);
  const parts = await partsFor(writing, owner, relation, path);
  const readers = relation.isList
    ? readersForList(parts)
    : readersForOne(parts, relation.isOptional === true);
  const readOnly = writing.access.settings.permissions.get(relation.target)?.readOnly;
  const hasReadOnlyKey = inverseOf(relation)?.from?.some((name) => readOnly?.has(name));
  const writes: JsonObject = {};
  const entries = entriesOf(value, path);
  // This common pair is put into the order that the check of a scope can follow.
  const isScoped = (await writing.access.scopeOf(relation.target)) !== true;
  if (isScoped && entries.map(([key]) => key).join() === 'connect,disconnect') entries.reverse();
  for (const [key, given, at] of entries) {
    const name = allowed.find((each) => each === key);
    if (!name) throw forbidden(at, 'This write through the relation is not served.');
    const reader = kind === 'update' || inCreate.includes(name) ? readers[name] : undefined;
    if (!reader) throw invalid(at, 'This write is not possible here.');
    if (hasReadOnlyKey && relinking.includes(name))
      throw forbidden(at, 'This would change a read-only field.');
    // Of two writes to a single row, the second finds the link that the first has made.
    const isFromNewRow = kind === 'create' && (relation.isList === true || entries.length === 1);
    addStep(writing, { relation, name, isFromNewRow, path: at });
    writes[name] = await reader(given, at);
  }
  return writes;
}

async function partsFor(
  writing: Writing,
  owner: Model,
  relation: Relation,
  path: string,
): Promise<Parts> {
  const { access, chain } = writing;
  const { target } = relation;
  const depth = access.deeper(chain.length, path);
  const inner = { ...writing, chain: [...chain, relation] };
  const uniqueAnd = (also: Condition) => async (value: unknown, at: string) => {
    access.countWrittenRow(at);
    return (await readUniqueWhere(access, target, value, at, depth, also)).where;
  };
  // Linking the partner of another row clears that row's foreign key, so it must be in scope too.
  const inverse = inverseOf(relation);
  const takesFromOther = relation.from && inverse && !inverse.isList;
  const scope = takesFromOther ? await access.scopeOf(owner) : true;
  const isFree =
    scope === true || (inverse && anyOf([{ [inverse.name]: null }, hasRelated(inverse, scope)]));
  return {
    target,
    unique: uniqueAnd(true),
    linkable: uniqueAnd(isFree),
    filter: async (value, at) =>
      whereOf(target, await readScopedFilter(access, target, value, at, depth)),
    bulk: (value, at) => readBulkWhere(access, target, value, at, depth),
    data: (kind) => (value, at) => readData(inner, target, kind, value, at),
  };
}
