/** Checks the `data` of a create or an update. */
import type { Access } from './access.js';
import { forbidden, invalid } from './errors.js';
import { noSuchField } from './filters.js';
import { below, entriesOf, isPlainObject, itemsOf, type JsonObject } from './input.js';
import { readNestedWrites } from './nested-writes.js';
import type { NestedWrite } from './options.js';
import {
  inverseOf,
  isNumeric,
  visibleRelation,
  type Field,
  type Model,
  type Relation,
} from './tables.js';
import { nullOfJson, scalarOf } from './values.js';

/** A chain of relations from the written row, whose rows the write may link, unlink or change. */
export interface TouchedRelation {
  readonly chain: readonly Relation[];
  /** The place in the request that does so. */
  readonly path: string;
}

/** One write through a relation. Giving a foreign key a value counts as a `connect`. */
export interface Step {
  /** The relations from the operation's own row, up to and with this one. */
  readonly chain: readonly Relation[];
  readonly relation: Relation;
  readonly name: NestedWrite;
  /** Whether it starts at a row that is being created, and so has no links yet. */
  readonly isFromNewRow: boolean;
  readonly path: string;
}

export interface Writing {
  readonly access: Access;
  /** The relations that lead from the operation's own row to the one whose data this is. */
  readonly chain: readonly Relation[];
  /** It is filled while the data is read, by the names in each chain. */
  readonly touched: Map<string, TouchedRelation>;
  /** It is filled likewise, in the order of the request. */
  readonly steps: Step[];
}

/** The two bulk kinds take no nested writes. */
export type DataKind = 'create' | 'update' | 'createMany' | 'updateMany';

export function touch({ chain, touched }: Writing, relation: Relation, path: string): void {
  const longer = [...chain, relation];
  touched.set(longer.map(({ name }) => name).join('.'), { chain: longer, path });
}

export function addStep({ chain, steps }: Writing, step: Omit<Step, 'chain'>): void {
  steps.push({ ...step, chain: [...chain, step.relation] });
}

export async function readData(
  writing: Writing,
  model: Model,
  kind: DataKind,
  value: unknown,
  path: string,
): Promise<JsonObject> {
  const { access } = writing;
  const isCreate = kind === 'create' || kind === 'createMany';
  const readOnly = access.settings.permissions.get(model)?.readOnly;
  access.countWrittenRow(path);
  const data: JsonObject = {};
  for (const [key, given, at] of entriesOf(value, path)) {
    const field = model.fields.get(key);
    const relation = visibleRelation(model, key);
    if ([key, ...(relation?.from ?? [])].some((name) => readOnly?.has(name)))
      throw forbidden(at, 'This field is read-only.');
    if (field) {
      data[key] = (isCreate ? valueOf : changeOf)(field, given, at);
      // A foreign key links two rows as a `connect` does, so it must not lead out of a scope either.
      for (const each of model.relations.values()) {
        if (!each.from?.includes(key)) continue;
        touch(writing, each, at);
        // That of a new row changes no link that was there, and a unique one that is taken fails.
        if (!isCreate)
          addStep(writing, { relation: each, name: 'connect', isFromNewRow: false, path: at });
      }
    } else if (!relation) {
      throw noSuchField(model, at);
    } else if (kind === 'create' || kind === 'update') {
      data[key] = await readNestedWrites(writing, model, relation, kind, given, at);
    } else {
      throw invalid(at, 'A bulk write cannot write through a relation.');
    }
  }
  if (isCreate) requireValues(writing, model, data, path);
  return data;
}

function requireValues({ chain }: Writing, model: Model, data: JsonObject, path: string): void {
  const last = chain[chain.length - 1];
  const parent = last && inverseOf(last);
  const linked = [...model.relations.values()].filter(
    (relation) => relation === parent || data[relation.name] !== undefined,
  );
  for (const { name, isOptional, isList, hasDefault } of model.fields.values()) {
    if (isOptional || isList || hasDefault || Object.keys(data).includes(name)) continue;
    if (!linked.some(({ from }) => from?.includes(name)))
      throw invalid(below(path, name), 'This field needs a value.');
  }
}

function itemOf(field: Field, value: unknown, path: string): unknown {
  const read = scalarOf(field, value, path);
  const { maximumLength = Infinity } = field;
  if (typeof read === 'string' && read.length > maximumLength && [...read].length > maximumLength)
    throw invalid(path, `This may have ${maximumLength} characters.`);
  return read;
}

function listOf(field: Field, value: unknown, path: string): unknown[] {
  return itemsOf(value, path).map(([item, at]) => itemOf(field, item, at));
}

function valueOf(field: Field, value: unknown, path: string): unknown {
  if (field.isList) {
    const isWrapped = isPlainObject(value) && Object.keys(value).join() === 'set';
    return isWrapped ? listOf(field, value['set'], below(path, 'set')) : listOf(field, value, path);
  }
  if (value !== null) return itemOf(field, value, path);
  if (field.type === 'Json') return nullOfJson(field.isOptional ? 'DbNull' : 'JsonNull');
  if (!field.isOptional) throw invalid(path, 'This field cannot be null.');
  return null;
}

/** A new value, or one operation such as `{ increment: 1 }`. In a `Json` field, that is a value too. */
function changeOf(field: Field, value: unknown, path: string): unknown {
  if (!isPlainObject(value) || (field.type === 'Json' && !field.isList))
    return valueOf(field, value, path);
  const [only, second] = entriesOf(value, path);
  if (!only || second) throw invalid(path, 'This must be a value, or one operation.');
  const [name, operand, at] = only;
  if (name === 'set') return { set: valueOf(field, operand, at) };
  if (name === 'push' && field.isList)
    return { push: listOf(field, Array.isArray(operand) ? operand : [operand], at) };
  // Whether arithmetic overflows would tell something about a hidden number.
  const isArithmetic = ['increment', 'decrement', 'multiply', 'divide'].includes(name);
  if (!isArithmetic || !isNumeric(field) || field.isHidden)
    throw invalid(at, 'This field has no such operation.');
  const amount = scalarOf(field, operand, at);
  if (name === 'divide' && Number(amount) === 0) throw invalid(at, 'This must not be zero.');
  return { [name]: amount };
}
