/** Prints schema.ts, the tables by which the server's core checks a request. */
import type { FieldEntry, RelationEntry } from '../../../support/prisma/core/tables.js';
import type { Datamodel, PrismaField, PrismaModel } from '../engine.js';
import { block, clientName, literal, propertyName, quoted, union } from './typescript.js';

/** The fields that hold a value. Composite and unsupported types are not served. */
export function valueFields({ fields }: PrismaModel): PrismaField[] {
  return fields.filter(({ kind }) => kind === 'scalar' || kind === 'enum');
}

export function relationFields({ fields }: PrismaModel): PrismaField[] {
  return fields.filter(({ relationName }) => relationName);
}

export function printTables(datamodel: Datamodel): string {
  const { provider = 'postgresql', models, enums } = datamodel;
  const served = models.filter(({ isOff }) => !isOff);
  const names = served.map(
    (model) => `${propertyName(clientName(model))}: ${namesOf(datamodel, model)}`,
  );
  const tables = block([
    `provider: ${quoted(provider)}`,
    `enums: ${block(enums.map(({ name, values }) => `${propertyName(name)}: ${literal(values.map((each) => each.name))}`))}`,
    `models: ${block(models.map((model) => `${propertyName(clientName(model))}: ${tableOf(datamodel, model)}`))}`,
  ]);
  return `import type * as options from './core/options.js';
import type { Schema } from './core/tables.js';

/** The names that the options of each model may use, and its rows as JSON. */
export interface Models ${block(names, ';')}

export const schema: Schema = ${tables};
`;
}

function namesOf(datamodel: Datamodel, model: PrismaModel): string {
  const namesIn = (fields: PrismaField[]): string => union(fields.map(({ name }) => quoted(name)));
  const row = valueFields(model)
    .filter(({ isHidden }) => !isHidden)
    .map((field) => `${propertyName(field.name)}: ${jsonTypeOf(datamodel, field)}`);
  const members = [
    `operation: options.${model.isView ? 'ReadOperation' : 'Operation'}`,
    `field: ${namesIn(valueFields(model))}`,
    `relation: ${namesIn(relationFields(model).filter(({ isHidden }) => !isHidden))}`,
    `row: ${block(row, ';')}`,
  ];
  return block(members, ';');
}

const jsonTypes = new Map([
  ['Boolean', 'boolean'],
  ['Int', 'number'],
  ['Float', 'number'],
  ['Json', 'unknown'],
]);

function jsonTypeOf({ enums }: Datamodel, { type, isList, isRequired }: PrismaField): string {
  const values = enums.find(({ name }) => name === type)?.values.map(({ name }) => quoted(name));
  const item = values ? union(values) : (jsonTypes.get(type) ?? 'string');
  if (isList) return values ? `(${item})[]` : `${item}[]`;
  return isRequired || type === 'Json' ? item : `${item} | null`;
}

function tableOf(datamodel: Datamodel, model: PrismaModel): string {
  const entries = (fields: PrismaField[], entryOf: (field: PrismaField) => object): string =>
    block(fields.map((field) => `${propertyName(field.name)}: ${literal(entryOf(field))}`));
  return block([
    ...(model.isView ? ['isView: true'] : []),
    ...(model.isOff ? ['isOff: true'] : []),
    `keys: ${literal(Object.fromEntries(model.keys.map(({ name, fields }) => [name, fields])))}`,
    `fields: ${entries(valueFields(model), fieldEntry)}`,
    `relations: ${entries(relationFields(model), (field) => relationEntry(datamodel, field))}`,
  ]);
}

function fieldEntry(field: PrismaField): FieldEntry {
  const [nativeType = '', [size] = []] = field.nativeType ?? [];
  return {
    type: field.type,
    isList: field.isList,
    isOptional: !field.isRequired,
    hasDefault: field.hasDefaultValue === true || field.isUpdatedAt,
    isHidden: field.isHidden,
    column: field.dbName ?? undefined,
    isUuid: nativeType === 'Uuid',
    maximumLength: /Char$/.test(nativeType) && Number(size) > 0 ? Number(size) : undefined,
  };
}

function relationEntry({ models }: Datamodel, field: PrismaField): RelationEntry {
  const inverse = models
    .find(({ name }) => name === field.type)
    ?.fields.find((other) => other !== field && other.relationName === field.relationName);
  return {
    model: clientName({ name: field.type }),
    inverse: inverse?.name ?? '',
    isList: field.isList,
    isOptional: !field.isRequired,
    isHidden: field.isHidden,
    from: field.relationFromFields.length > 0 ? field.relationFromFields : undefined,
  };
}
