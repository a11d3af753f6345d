/** `findUnique`, `findFirst` and `findMany`. */
import { callPrisma, type Access } from './access.js';
import { invalid } from './errors.js';
import { readUniqueWhere } from './filters.js';
import { objectWith } from './input.js';
import { listKeys, readListArguments } from './lists.js';
import { answerOf } from './rows.js';
import { readSelection, selectionKeys, type Nesting } from './selections.js';
import type { Model } from './tables.js';

export const oneRow: Nesting = { depth: 0, rows: 1, mayRepeat: false, needsKey: false };

const findKeys = [...listKeys, 'distinct', ...selectionKeys] as const;
const cutLists = new WeakSet<object>();

/** Whether `answer` is a list that the limit has cut short. The client goes on with `skip`. */
export function hasMore(answer: unknown): boolean {
  return Array.isArray(answer) && cutLists.has(answer);
}

/** Gives the first rows of a list that was read with one more than the limit, to see if it goes on. */
export async function withinLimit(
  limit: number,
  result: unknown,
  toAnswer: (rows: unknown[]) => unknown,
): Promise<unknown> {
  const rows = result as unknown[];
  const answer = await toAnswer(rows.length > limit ? rows.slice(0, limit) : rows);
  if (rows.length > limit) cutLists.add(answer as unknown[]);
  return answer;
}

export async function findUnique(access: Access, model: Model, value: unknown): Promise<unknown> {
  const { client } = access.settings;
  const given = objectWith(value, '', ['where', ...selectionKeys]);
  const { where } = await readUniqueWhere(access, model, given.where, 'where', 0);
  const { args, shape } = await readSelection(access, model, given, '', oneRow);
  return answerOf(client, shape, await callPrisma(client, model, 'findUnique', { where, ...args }));
}

export async function findFirst(access: Access, model: Model, value: unknown): Promise<unknown> {
  const { client } = access.settings;
  const given = objectWith(value, '', findKeys);
  const list = await readListArguments(access, model, given, '', 0, 1);
  if (list['take'] === 0) throw invalid('take', 'This must be 1 or -1.');
  const { args, shape } = await readSelection(access, model, given, '', oneRow);
  return answerOf(
    client,
    shape,
    await callPrisma(client, model, 'findFirst', { ...list, ...args }),
  );
}

export async function findMany(access: Access, model: Model, value: unknown): Promise<unknown> {
  const { client, limits } = access.settings;
  const given = objectWith(value, '', findKeys);
  const list = await readListArguments(access, model, given, '', 0, limits.rows);
  const nesting = { ...oneRow, rows: Math.abs(Number(list['take'] ?? limits.rows)) };
  const { args, shape } = await readSelection(access, model, given, '', nesting);
  const query = { take: limits.rows + 1, ...list, ...args };
  const result = await callPrisma(client, model, 'findMany', query);
  return withinLimit(limits.rows, result, (rows) => answerOf(client, shape, rows));
}
