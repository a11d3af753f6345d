/** The operations that write. */
import { callPrisma, type Access, type Client } from './access.js';
import { readData, type Writing } from './data.js';
import { invalid } from './errors.js';
import { readBulkWhere, readUniqueWhere } from './filters.js';
import { booleanOf, inTurn, integerOf, objectWith, oneOrMany, type JsonObject } from './input.js';
import { selectionOf } from './lists.js';
import { oneRow } from './reads.js';
import { answerOf, keyValuesOf, rowsIn } from './rows.js';
import { readSelection, selectionKeys, type Selection } from './selections.js';
import type { Model } from './tables.js';
import { largestInt } from './values.js';
import { checkedWrite, checksFor, inTransaction } from './write-checks.js';

function startWriting(access: Access): Writing {
  return { access, chain: [], touched: new Map(), steps: [] };
}

function readResult(access: Access, model: Model, given: JsonObject): Promise<Selection> {
  return readSelection(access, model, given, '', { ...oneRow, needsKey: true });
}

async function findKeys(client: Client, model: Model, where: JsonObject): Promise<JsonObject[]> {
  const args = { where, select: selectionOf(model.identity) };
  return rowsIn(await callPrisma(client, model, 'findMany', args));
}

/** The other databases cannot tell which rows a bulk write has touched, so there each is written alone. */
function returnsRows({ settings }: Access): boolean {
  return !['mysql', 'sqlserver'].includes(settings.provider);
}

export async function create(access: Access, model: Model, value: unknown): Promise<unknown> {
  const { client } = access.settings;
  const given = objectWith(value, '', ['data', ...selectionKeys]);
  const writing = startWriting(access);
  const data = await readData(writing, model, 'create', given.data, 'data');
  const { args, shape } = await readResult(access, model, given);
  const checks = await checksFor(writing, model, 'data');
  const write = (to: Client): Promise<unknown> =>
    callPrisma(to, model, 'create', { data, ...args });
  const row = await (checks.length === 0
    ? write(client)
    : inTransaction(client, (to) => checkedWrite(to, model, checks, [], () => write(to))));
  return answerOf(client, shape, row);
}

export async function update(access: Access, model: Model, value: unknown): Promise<unknown> {
  const { client } = access.settings;
  const given = objectWith(value, '', ['where', 'data', ...selectionKeys]);
  const { where, filter } = await readUniqueWhere(access, model, given.where, 'where', 0);
  const writing = startWriting(access);
  const data = await readData(writing, model, 'update', given.data, 'data');
  const { args, shape } = await readResult(access, model, given);
  const checks = await checksFor(writing, model, 'data');
  const write = (to: Client): Promise<unknown> =>
    callPrisma(to, model, 'update', { where, data, ...args });
  const row = await (checks.length === 0
    ? write(client)
    : inTransaction(client, async (to) =>
        checkedWrite(to, model, checks, await findKeys(to, model, filter), () => write(to)),
      ));
  return answerOf(client, shape, row);
}

export async function upsert(access: Access, model: Model, value: unknown): Promise<unknown> {
  const { client } = access.settings;
  const given = objectWith(value, '', ['where', 'create', 'update', ...selectionKeys]);
  const { where, filter } = await readUniqueWhere(access, model, given.where, 'where', 0);
  const readBranch = async (method: 'create' | 'update') => {
    const writing = startWriting(access);
    const data = await readData(writing, model, method, given[method], method);
    return { data, checks: await checksFor(writing, model, method) };
  };
  const [created, updated] = [await readBranch('create'), await readBranch('update')];
  const { args, shape } = await readResult(access, model, given);
  // The database's own upsert would meet a row that the filter excludes, and then return nothing.
  const isPlain = created.checks.length + updated.checks.length === 0 && !where['AND'];
  const row = await (isPlain
    ? callPrisma(client, model, 'upsert', {
        where,
        create: created.data,
        update: updated.data,
        ...args,
      })
    : inTransaction(client, async (to) => {
        const found = await findKeys(to, model, filter);
        const { data, checks } = found.length > 0 ? updated : created;
        return checkedWrite(to, model, checks, found, () =>
          found.length > 0
            ? callPrisma(to, model, 'update', { where, data, ...args })
            : callPrisma(to, model, 'create', { data, ...args }),
        );
      }));
  return answerOf(client, shape, row);
}

export async function deleteOne(access: Access, model: Model, value: unknown): Promise<unknown> {
  const { client } = access.settings;
  const given = objectWith(value, '', ['where', ...selectionKeys]);
  const { where } = await readUniqueWhere(access, model, given.where, 'where', 0);
  const { args, shape } = await readSelection(access, model, given, '', oneRow);
  return answerOf(client, shape, await callPrisma(client, model, 'delete', { where, ...args }));
}

export async function createMany(access: Access, model: Model, value: unknown): Promise<unknown> {
  const { client, provider } = access.settings;
  const given = objectWith(value, '', ['data', 'skipDuplicates']);
  const writing = startWriting(access);
  const data = await inTurn(oneOrMany(given.data, 'data'), ([row, path]) =>
    readData(writing, model, 'createMany', row, path),
  );
  const checks = await checksFor(writing, model, 'data');
  const skips = booleanOf(given.skipDuplicates ?? false, 'skipDuplicates');
  const canSkip = checks.length > 0 ? returnsRows(access) : provider !== 'sqlserver';
  if (skips && (!canSkip || provider === 'sqlite'))
    throw invalid('skipDuplicates', 'This database cannot skip duplicates here.');
  const args = { data, ...(skips && { skipDuplicates: true }) };
  if (checks.length === 0) return callPrisma(client, model, 'createMany', args);
  const select = selectionOf(model.identity);
  const rows = await inTransaction(client, (to) =>
    checkedWrite(to, model, checks, [], () =>
      returnsRows(access)
        ? callPrisma(to, model, 'createManyAndReturn', { ...args, select })
        : inTurn(data, (row) => callPrisma(to, model, 'create', { data: row, select })),
    ),
  );
  return { count: rowsIn(rows).length };
}

function readLimit(limit: unknown): { limit?: number } {
  return limit === undefined ? {} : { limit: integerOf(limit, 'limit', 0, largestInt) };
}

export async function updateMany(access: Access, model: Model, value: unknown): Promise<unknown> {
  const { client } = access.settings;
  const given = objectWith(value, '', ['where', 'data', 'limit']);
  const where = await readBulkWhere(access, model, given.where, 'where', 0);
  const limit = readLimit(given.limit);
  const writing = startWriting(access);
  const data = await readData(writing, model, 'updateMany', given.data, 'data');
  const checks = await checksFor(writing, model, 'data');
  if (checks.length === 0)
    return callPrisma(client, model, 'updateMany', { where, data, ...limit });
  const select = selectionOf(model.identity);
  const rows = await inTransaction(client, async (to) => {
    const found = await findKeys(to, model, where);
    return checkedWrite(to, model, checks, found, () =>
      returnsRows(access)
        ? callPrisma(to, model, 'updateManyAndReturn', { where, data, select, ...limit })
        : inTurn(found.slice(0, limit.limit), (row) =>
            callPrisma(to, model, 'update', { where: uniqueWhereOf(model, row), data, select }),
          ),
    );
  });
  return { count: rowsIn(rows).length };
}

function uniqueWhereOf(model: Model, row: JsonObject): JsonObject {
  const values = keyValuesOf(model, row);
  const [name = ''] = [...model.keys].find(([, fields]) => fields === model.identity) ?? [];
  return model.identity.length > 1 ? { [name]: values } : values;
}

export async function deleteMany(access: Access, model: Model, value: unknown): Promise<unknown> {
  const given = objectWith(value, '', ['where', 'limit']);
  const where = await readBulkWhere(access, model, given.where, 'where', 0);
  return callPrisma(access.settings.client, model, 'deleteMany', {
    where,
    ...readLimit(given.limit),
  });
}
