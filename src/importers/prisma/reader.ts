/** `dartgen import prisma`: the records that Prisma Client gives, as JSON, and perhaps their stores. */
import { parseJson } from '../../schema/documents.js';
import {
  isJsonObject,
  listOf,
  named,
  orNull,
  scalar,
  type Definition,
  type SchemaField,
  type Json,
  type ObjectDefinition,
} from '../../schema/model.js';
import { snake, wordsOf } from '../../schema/names.js';
import { readSource, type ReadContext, type ReadResult } from '../reader.js';
import { readDatamodel, type PrismaField, type PrismaModel } from './engine.js';
import { itemTypeOf } from './field-types.js';
import { withStores } from './stores/stores.js';

export function readPrisma(context: ReadContext): ReadResult {
  const { inputs, request } = context;
  const datamodel = readDatamodel(inputs.map((path) => readSource(context, path)));
  const { models, types, enums } = datamodel;
  const common = (each: { name: string; documentation?: string | null }) =>
    ({
      id: each.name,
      names: [each.name],
      keepsName: true,
      description: each.documentation ?? undefined,
    }) as const;
  const objects = [...models, ...types].map((model): [PrismaModel, ObjectDefinition] => [
    model,
    { ...common(model), kind: 'object', fields: [] },
  ]);
  const definitions: Definition[] = [
    ...objects.map(([, definition]) => definition),
    ...enums.map((each): Definition => ({
      ...common(each),
      kind: 'enum',
      values: each.values.map(({ name, documentation }) => ({
        value: name,
        description: documentation ?? undefined,
      })),
    })),
  ];
  const byName = new Map(definitions.map((each) => [each.id, each]));
  for (const [model, definition] of objects) {
    const fields = model.fields.filter(({ kind, isHidden }) => kind !== 'unsupported' && !isHidden);
    definition.fields.push(
      ...fields.map((field) => fieldOf(field, byName, request.allOptional ?? false)),
    );
    const counted = fields.filter(({ relationName, isList }) => relationName && isList);
    if (counted.length === 0) continue;
    const count: Definition = {
      kind: 'object',
      id: `${model.name}._count`,
      names: [`${model.name}Count`, `${model.name}RelationCount`],
      beside: definition,
      fields: counted.map(({ name }) => ({ key: name, type: scalar('int'), optional: true })),
    };
    definitions.push(count);
    definition.fields.push({ key: '_count', type: named(count), optional: true });
  }
  return withStores(context, datamodel, {
    label: snake(request.name ?? '') || 'prisma',
    definitions,
  });
}

function fieldOf(
  field: PrismaField,
  definitions: ReadonlyMap<string, Definition>,
  allOptional: boolean,
): SchemaField {
  const { name, isList, isRequired, relationName, documentation } = field;
  const item = itemTypeOf(field, definitions);
  return {
    key: name,
    type: orNull(isList ? listOf(item) : item, !isRequired),
    // A relation is there only if the query includes it.
    optional: allOptional || Boolean(relationName),
    default: allOptional ? undefined : defaultOf(field),
    // A key is missing because the query did not select it, and the row may hold any value.
    ignoresDefaultOnRead: true,
    isSecret: isSecret(field),
    description: documentation ?? undefined,
  };
}

/** A name that ends in such words, as `passwordHash` and `refresh_token` do and `tokenType` does not. */
const secretName =
  /(?:^| )(?:pass ?(?:word|phrase|code)|passwd|pwd|secret|token|credential|otp|jwt|(?:api|access|secret|private|signing|encryption|hashed) ?key|(?:backup|recovery) code)s?(?: (?:hash|digest|salt|encrypted|hashed))?$/;

/** Whether a field is marked with `/// @secret`, or can hold a secret and is named like one. */
function isSecret({ name, type, documentation }: PrismaField): boolean {
  if (/@secret\b/i.test(documentation ?? '')) return true;
  return ['String', 'Bytes', 'Json'].includes(type) && secretName.test(wordsOf(name).join(' '));
}

/** A field's constant default. A function such as `now()` is called by the database, and gives none. */
function defaultOf({ type, default: given }: PrismaField): Json | undefined {
  const value = given as Json | undefined;
  if (isJsonObject(value)) return undefined;
  try {
    return type === 'Json' && typeof value === 'string'
      ? parseJson({ path: '', text: value })
      : value;
  } catch {
    return undefined;
  }
}
