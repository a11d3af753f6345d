/** Checks `select`, `include` and `omit`, and notes what of Prisma's rows may go into the answer. */
import type { Access } from './access.js';
import { whereOf, type Condition } from './conditions.js';
import { invalid, tooLarge } from './errors.js';
import { noSuchField, readFilter, readScopedFilter } from './filters.js';
import { below, booleanOf, entriesOf, objectWith, type JsonObject } from './input.js';
import { listKeys, readListArguments, selectionOf } from './lists.js';
import {
  inverseOf,
  visibleField,
  visibleRelation,
  type Field,
  type Model,
  type Relation,
} from './tables.js';

export const selectionKeys = ['select', 'include', 'omit'] as const;

type SelectionArguments = { [Key in (typeof selectionKeys)[number]]?: unknown };

/** What the answer has of each row. Nothing else leaves the server, whatever Prisma returns. */
export interface Shape {
  readonly model: Model;
  readonly fields: readonly Field[];
  readonly relations: IncludedRelation[];
  hasCount: boolean;
}

export interface IncludedRelation {
  readonly relation: Relation;
  readonly shape: Shape;
  /** The scope of a relation to one row. Prisma takes no filter there, so it is applied afterwards. */
  readonly pendingScope?: Condition;
}

export interface Selection {
  readonly args: JsonObject;
  readonly shape: Shape;
}

/** What follows from the includes that lead to the rows which are being selected. */
export interface Nesting {
  readonly depth: number;
  /** How many there could be, not counting the lists that give each row of their table at most once. */
  readonly rows: number;
  /** Whether one row may be reached several times, as the author of many posts is. */
  readonly mayRepeat: boolean;
  /** Whether the server needs their keys, to check them against a scope. */
  readonly needsKey: boolean;
}

export async function readSelection(
  access: Access,
  model: Model,
  given: SelectionArguments,
  path: string,
  nesting: Nesting,
): Promise<Selection> {
  // As in Prisma, null is no value for these three.
  const [select, include, omit] = selectionKeys.map((key) => given[key] ?? undefined);
  const isSelect = select !== undefined;
  if (isSelect && (include ?? omit) !== undefined)
    throw invalid(below(path, 'select'), 'This cannot stand beside include or omit.');
  const omitted = readOmitted(model, omit, below(path, 'omit'));
  const fields = isSelect ? [] : model.visibleFields.filter((field) => !omitted.includes(field));
  const shape: Shape = { model, fields, relations: [], hasCount: false };
  const chosen: JsonObject = {};
  const argument = isSelect ? 'select' : 'include';
  for (const [key, value, at] of entriesOf(select ?? include ?? {}, below(path, argument))) {
    const field = isSelect ? visibleField(model, key) : undefined;
    const relation = visibleRelation(model, key);
    if (!field && !relation && key !== '_count') throw noSuchField(model, at);
    if (value === false) continue;
    if (field) {
      chosen[key] = booleanOf(value, at);
      fields.push(field);
    } else if (relation) {
      const { args, ...included } = await readRelation(access, relation, value, at, nesting);
      chosen[key] = args;
      shape.relations.push(included);
    } else {
      chosen[key] = { select: await readCounts(access, model, value, at, nesting.depth) };
      shape.hasCount = true;
    }
  }
  const isEmpty = Object.keys(chosen).length === 0;
  if (!isSelect) return { args: isEmpty ? {} : { include: chosen }, shape };
  if (isEmpty) throw invalid(below(path, 'select'), 'This must select something.');
  return {
    args: { select: { ...chosen, ...(nesting.needsKey && selectionOf(model.identity)) } },
    shape,
  };
}

function readOmitted(model: Model, omit: unknown, path: string): Field[] {
  return entriesOf(omit === undefined ? {} : omit, path).flatMap(([key, value, at]) => {
    const field = visibleField(model, key);
    if (!field) throw noSuchField(model, at);
    return booleanOf(value, at) ? [field] : [];
  });
}

async function readRelation(
  access: Access,
  relation: Relation,
  value: unknown,
  path: string,
  nesting: Nesting,
): Promise<Selection & IncludedRelation> {
  access.requireReadable(relation, path);
  access.countConditions(1, path);
  const { target } = relation;
  const { limits } = access.settings;
  const depth = access.deeper(nesting.depth, path);
  const mayRepeat = nesting.mayRepeat || inverseOf(relation)?.isList === true;
  if (!relation.isList) {
    const known = relation.isOptional ? ([...selectionKeys, 'where'] as const) : selectionKeys;
    const given = objectWith(value === true ? {} : value, path, known);
    const filter = await readFilter(access, target, given.where, below(path, 'where'), depth);
    const scope = await access.scopeOf(target);
    const inner = { depth, rows: nesting.rows, mayRepeat, needsKey: scope !== true };
    const { args, shape } = await readSelection(access, target, given, path, inner);
    if (filter !== undefined) args['where'] = whereOf(target, filter);
    return { args, shape, relation, ...(scope !== true && { pendingScope: scope }) };
  }
  const known = [...listKeys, 'distinct', ...selectionKeys] as const;
  const given = objectWith(value === true ? {} : value, path, known);
  const list = await readListArguments(access, target, given, path, depth, limits.rows);
  const take = Number(list['take'] ?? limits.rows);
  const rows = nesting.rows * (mayRepeat ? Math.abs(take) : 1);
  if (rows > limits.repeatedRows)
    throw tooLarge(path, 'This could repeat rows too often. Give the lists a smaller take.');
  const inner = { depth, rows, mayRepeat, needsKey: false };
  const { args, shape } = await readSelection(access, target, given, path, inner);
  return { args: { ...list, take, ...args }, shape, relation };
}

/** `true` counts the lists that are served. Each count leaves out the rows outside the scope. */
async function readCounts(
  access: Access,
  model: Model,
  value: unknown,
  path: string,
  depth: number,
): Promise<JsonObject> {
  const served = [...model.relations.values()].filter(
    (relation) => relation.isList && !relation.isHidden && access.canRead(relation, true),
  );
  const wanted =
    value === true
      ? Object.fromEntries(served.map(({ name }) => [name, true]))
      : objectWith(value, path, ['select']).select;
  const counts: JsonObject = {};
  for (const [key, given, at] of entriesOf(wanted, below(path, 'select'))) {
    const relation = visibleRelation(model, key);
    if (!relation?.isList) throw invalid(at, `The model ${model.name} has no such list.`);
    if (given === false) continue;
    access.requireReadable(relation, at, true);
    access.countConditions(1, at);
    const { where } = objectWith(given === true ? {} : given, at, ['where']);
    const { target } = relation;
    const inner = access.deeper(depth, at);
    const condition = await readScopedFilter(access, target, where, below(at, 'where'), inner);
    counts[key] = { where: whereOf(target, condition) };
  }
  if (Object.keys(counts).length === 0) throw invalid(path, 'There is no list to count.');
  return counts;
}
