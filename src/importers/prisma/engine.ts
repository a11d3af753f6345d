/** Prisma's own parser and validator, which is WebAssembly. */
import { compileFunction } from 'node:vm';
import * as v from 'valibot';
import {
  errorAt,
  Problem,
  problemWithFile,
  type SourceText,
} from '../../diagnostics/diagnostic.js';
import { nestedTooDeeply } from '../../diagnostics/limits.js';
import { readOwnFile } from '../../installation.js';
import { maximumDepth } from '../../schema/documents.js';

const names = v.nullish(v.array(v.string()), []);
const documentation = v.nullish(v.string());

const fieldSchema = v.object({
  name: v.string(),
  kind: v.string(),
  type: v.string(),
  isList: v.boolean(),
  isRequired: v.boolean(),
  isId: v.optional(v.boolean()),
  isUnique: v.optional(v.boolean()),
  dbName: v.nullish(v.string()),
  /** Such as `['VarChar', ['80']]`. */
  nativeType: v.nullish(v.tuple([v.string(), v.array(v.string())])),
  isUpdatedAt: v.optional(v.boolean()),
  hasDefaultValue: v.optional(v.boolean()),
  default: v.optional(v.unknown()),
  relationName: v.nullish(v.string()),
  relationFromFields: names,
  relationToFields: names,
  documentation,
});

const keySchema = v.object({ name: v.nullish(v.string()), fields: names });

const modelSchema = v.object({
  name: v.string(),
  fields: v.array(fieldSchema),
  primaryKey: v.nullish(keySchema),
  uniqueIndexes: v.nullish(v.array(keySchema), []),
  documentation,
});

const datamodelSchema = v.object({
  models: v.array(modelSchema),
  types: v.array(modelSchema),
  enums: v.array(
    v.object({
      name: v.string(),
      values: v.array(v.object({ name: v.string(), documentation })),
      documentation,
    }),
  ),
});

const faultsSchema = v.array(
  v.object({
    file_name: v.string(),
    start: v.number(),
    end: v.number(),
    text: v.string(),
    is_warning: v.boolean(),
  }),
);

type RawDatamodel = v.InferOutput<typeof datamodelSchema>;
type RawModel = v.InferOutput<typeof modelSchema>;

export interface PrismaField extends v.InferOutput<typeof fieldSchema> {
  /** It is marked with `/// @hidden`, so no server returns it. */
  readonly isHidden: boolean;
}

/** A unique key. `name` is how a `where` spells it: the field's name, or one such as `a_b`. */
export interface PrismaKey {
  readonly name: string;
  readonly fields: readonly string[];
}

export interface PrismaModel extends Omit<RawModel, 'fields'> {
  readonly fields: readonly PrismaField[];
  /** The primary key comes first. */
  readonly keys: readonly PrismaKey[];
  readonly isView: boolean;
  /** It is marked with `/// generator off`, so it gets no routes and no store. */
  readonly isOff: boolean;
}

export interface Datamodel {
  /** The kind of database, such as `postgresql`. Absent if the schema has no datasource. */
  readonly provider?: string;
  readonly models: readonly PrismaModel[];
  readonly types: readonly PrismaModel[];
  readonly enums: RawDatamodel['enums'];
}

type Engine = Record<'lint' | 'get_datamodel', (json: string) => string>;

/** Takes out the settings that differ between versions of Prisma. Only the provider affects the models. */
function withoutSettings(text: string): string {
  const blank = (part: string): string => part.replace(/[^\n]/g, ' ');
  return text
    .replace(/^[ \t]*generator\s+[\w-]+\s*\{[^]*?^[ \t]*\}/gm, (block) =>
      /^[ \t]*(?:model|enum)\s+\w+\s*\{/m.test(block) ? block : blank(block),
    )
    .replace(/^[ \t]*(?:url|directUrl|shadowDatabaseUrl|extensions)[ \t]*=.*/gm, blank);
}

/** Refuses a deeply nested schema, because Prisma's parser is recursive and has no limit of its own. */
function refuseDeepNesting(source: SourceText): void {
  const stringCommentOrBracket = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\/|[()[\]]/g;
  let depth = 0;
  for (const { 0: token, index: start } of source.text.matchAll(stringCommentOrBracket)) {
    if (token === ')' || token === ']') depth = Math.max(0, depth - 1);
    else if ((token === '(' || token === '[') && ++depth > maximumDepth)
      throw nestedTooDeeply(source, { start, end: start + 1 }, maximumDepth, 'Simplify it.');
  }
}

/** What needs a preview feature is read wherever it stands. */
const previews =
  'generator dartgen {\n  provider = "prisma-client-js"\n  previewFeatures = [FEATURES]\n}\n';

export function readDatamodel(sources: readonly SourceText[]): Datamodel {
  const { models, types, enums } = askEngine(sources);
  const text = sources.map((source) => source.text).join('\n');
  // The engine's answer tells neither the provider nor a view from a model.
  const [, provider] =
    /^[ \t]*datasource\s[^{]*\{[^}]*?^[ \t]*provider\s*=\s*"(\w+)"/m.exec(text) ?? [];
  const views = new Set(text.match(/(?<=^[ \t]*view\s+)\w+(?=\s*\{)/gm));
  const described = (model: RawModel): PrismaModel => ({
    ...model,
    fields: model.fields.map((field) => ({
      ...field,
      isHidden: /@hidden\b/i.test(field.documentation ?? ''),
    })),
    keys: uniqueKeysOf(model),
    isView: views.has(model.name),
    isOff: /\bgenerator off\b/.test(model.documentation ?? ''),
  });
  return { provider, models: models.map(described), types: types.map(described), enums };
}

function uniqueKeysOf({ fields, primaryKey, uniqueIndexes }: RawModel): PrismaKey[] {
  const single = (isKey: (field: RawModel['fields'][number]) => boolean | undefined): PrismaKey[] =>
    fields.filter(isKey).map(({ name }) => ({ name, fields: [name] }));
  const compound = (keys: RawModel['uniqueIndexes']): PrismaKey[] =>
    keys.map(({ name, fields: parts }) => ({
      name: parts.length > 1 && name ? name : parts.join('_'),
      fields: parts,
    }));
  const all = [
    ...single(({ isId }) => isId),
    ...compound(primaryKey ? [primaryKey] : []),
    ...single(({ isUnique }) => isUnique),
    ...compound(uniqueIndexes),
  ];
  return [...new Map(all.map((key) => [key.name, key])).values()];
}

let loadedEngine: Engine | undefined;

/**
 * Runs Prisma's CommonJS loader, which reads the WebAssembly beside it with `require('fs')`. In the
 * single executable neither file is on the disk, so it is given an `fs` that reads dartgen's own files.
 */
function loadEngine(): Engine {
  const code = readOwnFile('grammars/prisma.cjs').toString();
  const run = compileFunction(code, ['module', 'exports', 'require', '__dirname']) as (
    ...args: unknown[]
  ) => void;
  const engine = {};
  run({ exports: engine }, engine, () => ({ readFileSync: readOwnFile }), 'grammars');
  return engine as Engine;
}

function askEngine(sources: readonly SourceText[]): RawDatamodel {
  sources.forEach(refuseDeepNesting);
  const engine = (loadedEngine ??= loadEngine());
  const features = ['views', 'partialIndexes', 'shardKeys'].filter((name) =>
    sources.some(({ text }) => text.includes(`"${name}"`)),
  );
  const files = [
    ...sources.map(({ path, text }) => [path, `${withoutSettings(text)}\n`]),
    ['', previews.replace('FEATURES', features.map((name) => `"${name}"`).join())],
  ];
  try {
    const faults = v.parse(faultsSchema, JSON.parse(engine.lint(JSON.stringify(files))));
    const errors = faults.flatMap(({ file_name, start, end, text, is_warning }) => {
      const source = sources.find(({ path }) => path === file_name);
      const within = (offset: number): number => Math.min(offset, source?.text.length ?? 0);
      const span = { start: within(start), end: within(end) };
      return is_warning || !source
        ? []
        : errorAt(
            'invalid-source',
            source,
            span,
            `invalid Prisma schema: ${text.replace(/\s+/g, ' ')}`,
            'Mend the schema.',
          );
    });
    if (errors.length > 0) throw new Problem(...errors.slice(0, 20));
    return v.parse(
      datamodelSchema,
      JSON.parse(engine.get_datamodel(JSON.stringify({ prismaSchema: files }))),
    );
  } catch (error) {
    if (error instanceof Problem) throw error;
    const reason = error instanceof Error ? error.message.slice(0, 300) : String(error);
    throw problemWithFile(
      'invalid-source',
      sources[0]?.path ?? '',
      `cannot be read by Prisma: ${reason}`,
      "Check it with 'prisma validate'.",
    );
  }
}
