/** Works out what each store has: its classes, and the fields, keys and relations that it can use. */
import type { Definition, Nameable, ObjectDefinition, Type } from '../../../schema/model.js';
import { typeName } from '../../../schema/names.js';
import type { Overrides } from '../../overrides.js';
import type { Datamodel, PrismaField, PrismaKey, PrismaModel } from '../engine.js';
import { itemTypeOf } from '../field-types.js';
import { clientName } from '../server/typescript.js';

const classKinds = ['Store', 'Fields', 'Include', 'Key', 'Create', 'Update', 'Endpoints'] as const;

export type ClassKind = (typeof classKinds)[number];

export interface StoreField extends PrismaField {
  /** The type of its value, or of one item if it is a list. */
  readonly item: Type;
}

export interface StorePlan {
  readonly model: PrismaModel;
  readonly definition: ObjectDefinition;
  /** The model's name as the routes spell it. */
  readonly route: string;
  readonly classes: Readonly<Record<ClassKind, Nameable>>;
  /** The fields that hold values. A hidden one is among them, because it can be written. */
  readonly values: readonly StoreField[];
  /** The relations that are not hidden, and lead to a model with a store. */
  readonly relations: readonly StoreField[];
  /** The unique keys without a hidden field. */
  readonly keys: readonly PrismaKey[];
  /** The first of them that every row has, by which the cache knows a row. */
  readonly identity?: PrismaKey;
  /** The fields that foreign keys point to. */
  readonly referenced: readonly string[];
}

/** Plans a store for each model that is not switched off. The result is by the model's name. */
export function planStores(
  { models }: Datamodel,
  definitions: readonly Definition[],
  overrides: Overrides,
): Map<string, StorePlan> {
  const byId = new Map(definitions.map((each) => [each.id, each]));
  const served = new Map(models.filter(({ isOff }) => !isOff).map((each) => [each.name, each]));
  const referenced = new Map<string, Set<string>>();
  for (const { type, relationToFields } of models.flatMap(({ fields }) => fields))
    referenced.set(type, new Set([...(referenced.get(type) ?? []), ...relationToFields]));

  const plans = new Map<string, StorePlan>();
  for (const [name, model] of served) {
    const definition = byId.get(name);
    if (definition?.kind !== 'object') continue;
    const fields = model.fields
      .filter(({ kind }) => kind !== 'unsupported')
      .map((field) => ({ ...field, item: itemTypeOf(field, byId) }));
    const values = fields.filter(({ relationName }) => !relationName);
    const allAre = (key: PrismaKey, fits: (field: StoreField) => boolean): boolean =>
      key.fields.every((part) => values.some((field) => field.name === part && fits(field)));
    const keys = model.keys.filter((key) => allAre(key, ({ isHidden }) => !isHidden));
    plans.set(name, {
      model,
      definition,
      route: clientName(model),
      classes: classesOf(name, typeName(overrides.of(name) ?? name)),
      values,
      relations: fields.filter(
        ({ relationName, isHidden, type }) => relationName && !isHidden && served.has(type),
      ),
      keys,
      identity: keys.find((key) => allAre(key, ({ isRequired }) => isRequired)),
      referenced: [...(referenced.get(name) ?? [])],
    });
  }
  return plans;
}

/** A model that is itself called `UserKey` keeps its name, and the key of `User` is then `UserModelKey`. */
function classesOf(id: string, name: string): StorePlan['classes'] {
  const entries = classKinds.map((kind) => [
    kind,
    { id: `${id}/${kind.toLowerCase()}`, names: [name + kind, `${name}Model${kind}`] },
  ]);
  return Object.fromEntries(entries) as StorePlan['classes'];
}
