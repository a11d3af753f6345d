/** What the server knows of a Prisma schema: the tables in schema.ts, and the same indexed by name. */

export interface FieldEntry {
  /** The name of one of Prisma's scalar types, or of an enum. */
  readonly type: string;
  readonly isList?: boolean;
  readonly isOptional?: boolean;
  /** Prisma or the database gives it a value if a create does not. */
  readonly hasDefault?: boolean;
  readonly isHidden?: boolean;
  /** Its name in the database, if that is another. */
  readonly column?: string;
  readonly isUuid?: boolean;
  readonly maximumLength?: number;
}

export interface RelationEntry {
  readonly model: string;
  /** The relation that leads back from that model. */
  readonly inverse: string;
  readonly isList?: boolean;
  readonly isOptional?: boolean;
  readonly isHidden?: boolean;
  /** The fields of the foreign key, on the side that holds it. */
  readonly from?: readonly string[];
}

export interface ModelEntry {
  readonly isView?: boolean;
  /** It may not be served. It is listed because a scope may still lead through it. */
  readonly isOff?: boolean;
  /** The fields of each unique key, by the key's name. The primary key is first. */
  readonly keys: Readonly<Record<string, readonly string[]>>;
  readonly fields: Readonly<Record<string, FieldEntry>>;
  readonly relations: Readonly<Record<string, RelationEntry>>;
}

export interface Schema {
  readonly provider: string;
  readonly enums: Readonly<Record<string, readonly string[]>>;
  /** By the names that the Prisma client gives them, such as `user`. */
  readonly models: Readonly<Record<string, ModelEntry>>;
}

export interface Field extends FieldEntry {
  readonly name: string;
  /** Set for an enum. */
  readonly values: readonly string[] | undefined;
}

export interface Relation extends RelationEntry {
  readonly name: string;
  readonly target: Model;
}

/** Its parts are in maps, so that a name from a request, such as `constructor`, finds nothing else. */
export interface Model {
  readonly name: string;
  readonly isView: boolean;
  readonly isOff: boolean;
  readonly fields: ReadonlyMap<string, Field>;
  readonly visibleFields: readonly Field[];
  readonly relations: Map<string, Relation>;
  readonly keys: ReadonlyMap<string, readonly Field[]>;
  /** The fields by which the server tells rows apart. A view may have none. */
  readonly identity: readonly Field[];
}

export function indexSchema({ enums, models }: Schema): ReadonlyMap<string, Model> {
  const valuesOf = new Map(Object.entries(enums));
  const indexed = new Map(
    Object.entries(models).map(([name, entry]) => [name, indexModel(name, entry, valuesOf)]),
  );
  for (const model of indexed.values()) {
    for (const [name, entry] of Object.entries(models[model.name]?.relations ?? {})) {
      const target = indexed.get(entry.model);
      if (target) model.relations.set(name, { ...entry, name, target });
    }
  }
  return indexed;
}

function indexModel(
  name: string,
  entry: ModelEntry,
  valuesOf: ReadonlyMap<string, readonly string[]>,
): Model {
  const fields = new Map<string, Field>();
  for (const [key, field] of Object.entries(entry.fields))
    fields.set(key, { ...field, name: key, values: valuesOf.get(field.type) });
  const keys = new Map<string, Field[]>();
  for (const [key, names] of Object.entries(entry.keys)) {
    const parts = names.flatMap((part) => fields.get(part) ?? []);
    // Without a part that is ignored or of an unsupported type, the rest tells no rows apart.
    if (parts.length === names.length) keys.set(key, parts);
  }
  const candidates = [...keys.values()];
  return {
    name,
    isView: entry.isView ?? false,
    isOff: entry.isOff ?? false,
    fields,
    visibleFields: [...fields.values()].filter(({ isHidden }) => !isHidden),
    relations: new Map(),
    keys,
    identity: candidates.find((key) => !key.some((part) => part.isOptional)) ?? candidates[0] ?? [],
  };
}

/** A hidden field is treated like one that does not exist, so that an error does not give it away. */
export function visibleField(model: Model, name: string): Field | undefined {
  const field = model.fields.get(name);
  return field?.isHidden ? undefined : field;
}

export function visibleRelation(model: Model, name: string): Relation | undefined {
  const relation = model.relations.get(name);
  return relation?.isHidden ? undefined : relation;
}

export function inverseOf({ target, inverse }: Relation): Relation | undefined {
  return target.relations.get(inverse);
}

export function isNumeric({ type, isList }: Field): boolean {
  return !isList && ['Int', 'BigInt', 'Float', 'Decimal'].includes(type);
}

export function isSortable({ type, isList }: Field): boolean {
  return !isList && type !== 'Json';
}
