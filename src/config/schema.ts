/** What a config may hold. The build writes dartgenerate.schema.json from this. */
import * as v from 'valibot';
import { keyCases } from '../code/key-case.js';
import { methodSuffixHint, methodSuffixPattern } from '../code/method-suffix.js';
import { partGeneratorTypes } from './config.js';
import { importKinds, modes, packageName, servers, styles } from './import-options.js';
import { presets, suffixPattern } from './split-options.js';

function described<Schema extends v.GenericSchema>(schema: Schema, text: string) {
  return v.pipe(schema, v.description(text));
}

/** dartgenerate reads null as "not given". */
function optional<Schema extends v.GenericSchema>(schema: Schema, text: string) {
  return described(v.nullish(schema), text);
}

const path = v.pipe(v.string(), v.nonEmpty(), v.excludes('\0'));

const className = v.pipe(v.string(), v.regex(/^[A-Za-z_]\w*$/, 'Use letters and digits.'));

export const nestSchema = v.strictObject({
  controllers: optional(v.boolean(), 'Write a controller for each model. By default true.'),
  modules: optional(v.boolean(), 'Write a module for each model. By default true.'),
  services: optional(v.boolean(), 'Write a service for each model. By default true.'),
  empty: optional(v.boolean(), 'Give the services and controllers no methods.'),
  neverthrow: optional(v.boolean(), "Make the services return neverthrow's Result."),
  prefix: optional(
    v.pipe(v.string(), v.regex(/^[\w-]*$/, 'Use letters and digits.')),
    "What the name of each model's files starts with.",
  ),
  clientPath: optional(path, 'Where PrismaClient is imported from.'),
  prismaServicePath: optional(path, 'Where your PrismaService is imported from.'),
  prismaModule: optional(className, 'The module that provides it. By default PrismaModule.'),
  prismaModulePath: optional(path, 'Where that module is imported from.'),
  guard: optional(className, 'A guard for every route.'),
  guardPath: optional(path, 'Where that guard is imported from.'),
  copyTo: optional(path, 'A folder for a copy that you may edit, relative to this file.'),
});

export const optionsSchema = v.strictObject({
  clone: optional(v.boolean(), 'Give every model the static method clone.'),
  patchWith: optional(v.boolean(), 'Give every model the method patchWith.'),
  case: optional(v.picklist(keyCases), 'How data classes and enums spell names in JSON.'),
  omitNull: optional(v.boolean(), 'Leave null fields out of the JSON of data classes.'),
  strict: optional(v.boolean(), 'Make data classes refuse unknown keys.'),
  date: optional(
    v.picklist(['iso', 'utc', 'date', 'seconds', 'milliseconds']),
    'How data classes and DTOs write dates.',
  ),
  without: optional(
    v.array(
      v.picklist(['copyWith', '==', 'hashCode', 'equality', 'toString', 'debugFillProperties']),
    ),
    'Members to leave out of data classes.',
  ),
  with: optional(
    v.array(
      v.picklist(['fields', 'codec', 'jsonString', 'list', 'map', 'deepCopy', 'unmodifiable']),
    ),
    'Extras for data classes.',
  ),
  methodSuffix: optional(
    v.pipe(v.string(), v.regex(methodSuffixPattern, methodSuffixHint)),
    'For data classes and imports: Dto adds fromDto and toDto beside fromJson and toJson.',
  ),
  typescript: optional(path, 'A .d.ts file for the types of data classes, relative to this file.'),
  discriminator: optional(v.string(), 'The key that tells the classes of a sealed family apart.'),
  converter: optional(v.boolean(), 'Give every marked Dart enum a JsonConverter.'),
  public: optional(v.boolean(), 'Give DTOs a public constructor.'),
  caseSensitive: optional(v.boolean(), 'Make mappers and DTOs match names exactly.'),
  injectable: optional(v.boolean(), "Mark every mapper's implementation with @LazySingleton."),
  staticProxy: optional(v.boolean(), 'Give every mapper a class of static methods.'),
  keep: optional(v.array(v.string()), 'For split: the declarations that stay in their files.'),
  builder: optional(
    v.record(v.string(), v.unknown()),
    "For freezed and json_serializable: the builder's options, spelled as in build.yaml.",
  ),
  version: optional(
    v.pipe(v.string(), v.regex(/^\d+(?:\.\d+){0,2}$/, 'Write it like "3.2".')),
    'For freezed and json_serializable: the version of the builder to follow.',
  ),
  inPlace: optional(
    v.boolean(),
    'For freezed and json_serializable: write into the library itself if it declares no part.',
  ),
  besideBuildRunner: optional(
    v.boolean(),
    'For json_serializable: also write the .g.part files that keep build_runner from dropping the code.',
  ),
  only: optional(v.array(v.string()), 'For split: move just these declarations.'),
  enumsDir: optional(path, 'For split: the folder for enums, relative to this file.'),
  suffix: optional(
    v.pipe(v.string(), v.regex(suffixPattern, 'Use letters and digits.')),
    'For split: what the names of moved classes end with.',
  ),
  preset: optional(v.picklist(presets), 'For split: a set of these options.'),
  export: optional(v.boolean(), 'For split: whether a file exports what has left it.'),
  name: optional(
    v.string(),
    'For an import: its root class, or what tells it from others in its folder.',
  ),
  style: optional(v.picklist(styles), 'For an import: the kind of class.'),
  allOptional: optional(v.boolean(), 'For an import: make every field nullable.'),
  keepAbsent: optional(
    v.boolean(),
    'For an import: tell a missing key from null, where both can occur.',
  ),
  annotations: optional(
    v.boolean(),
    'For json: whether r@, d@, n@ and key.type in keys are instructions.',
  ),
  names: optional(v.record(v.string(), v.string()), 'For an import: the names to give, by id.'),
  tags: optional(v.array(v.string()), 'For openapi: only the operations with these tags.'),
  operations: optional(v.array(v.string()), 'For openapi: only these operations.'),
  schemas: optional(v.array(v.string()), 'For openapi: only these schemas, and what they need.'),
  endpoints: optional(v.array(v.string()), 'For postman: only these, as Folder/Request.'),
  modelsOnly: optional(v.boolean(), 'For openapi and postman: write no client.'),
  mode: optional(
    v.picklist(modes),
    'For openapi and postman: what to write for an endpoint. response-only writes just the models.',
  ),
  package: optional(
    v.pipe(v.string(), v.regex(packageName, 'Use lower-case letters, digits and underscores.')),
    'For openapi and postman: make dir a Dart package of this name.',
  ),
  unknownEnums: optional(
    v.boolean(),
    'For openapi and postman: give every enum a value for unknown ones.',
  ),
  openEnums: optional(
    v.boolean(),
    'For openapi: keep an unknown enum value or variant, and write it back.',
  ),
  keepOffsets: optional(v.boolean(), 'For openapi: keep the offset that a timestamp came with.'),
  formats: optional(v.record(v.string(), v.string()), 'For openapi: the Dart type of a format.'),
  contentTypes: optional(
    v.record(v.string(), v.string()),
    'For openapi: the content type that another is handled as.',
  ),
  withoutDeprecated: optional(v.boolean(), 'For openapi: leave out what is deprecated.'),
  usedSchemas: optional(v.boolean(), 'For openapi: leave out the schemas that no operation uses.'),
  stores: optional(v.boolean(), 'For prisma: write a store for each model.'),
  relationDepth: optional(
    v.pipe(v.number(), v.integer(), v.minValue(0)),
    'For prisma: how many levels of related rows a store passes on. By default 4.',
  ),
  routesFrom: optional(
    path,
    'For prisma: a NestJS backend whose routes get an enum, relative to this file.',
  ),
  routesFile: optional(path, 'For prisma: the file of that enum, relative to dir.'),
  devtools: optional(
    v.boolean(),
    'For prisma: write a function that reports the stores to DevTools.',
  ),
  server: optional(v.picklist(servers), 'For prisma: write this server in place of Dart.'),
  nest: optional(nestSchema, 'For prisma: how the NestJS modules fit into your application.'),
  environment: optional(path, 'For postman: the file of its variables, relative to this file.'),
});

export const generatorSchema = v.strictObject({
  type: described(
    v.picklist([
      'model',
      'constant',
      'dto',
      'mapper',
      'index',
      'embed',
      'split',
      ...partGeneratorTypes,
      ...importKinds,
    ]),
    'What to generate.',
  ),
  dir: described(path, 'The folder that it acts on, relative to this file.'),
  source: optional(path, 'The file or folder that an import reads, relative to this file.'),
  recursive: optional(v.boolean(), 'Whether sub-folders count. By default they do not.'),
  output_file: optional(
    path,
    'What index or embed writes, relative to dir. By default index.dart. For an import, the one file for all classes.',
  ),
  exclude: optional(v.array(path), 'Globs of the files and folders to leave out.'),
  options: optional(optionsSchema, 'Defaults for the options of every marked class.'),
});

function packageFile(ending: string): v.GenericSchema<string> {
  const pattern = new RegExp(String.raw`^(?:[\w-][\w.-]*\/)*[\w-][\w.-]*\.${ending}$`);
  return v.pipe(
    v.string(),
    v.regex(pattern, `Give a path below the package, with '/', that ends with '.${ending}'.`),
  );
}

export const l10nSchema = v.strictObject({
  widgets: optional(
    v.array(v.string()),
    'The widgets that translate their text. By default AppText.',
  ),
  translations: optional(packageFile('json'), 'By default assets/translations/en-GB.json.'),
  keys_file: optional(packageFile('dart'), 'The file of LocaleKeys.'),
});

export const configSchema = v.looseObject({
  $schema: optional(v.string(), 'Where editors find this schema.'),
  dir: optional(
    path,
    'The folder that is searched for markers that no generator covers. By default lib.',
  ),
  support_file: optional(
    packageFile('dart'),
    'The library that data classes share, relative to the package. By default lib/dartgen_support.dart.',
  ),
  coverage: optional(
    v.boolean(),
    'Whether generated code counts towards test coverage. By default it does.',
  ),
  l10n: optional(l10nSchema, 'Defaults for dartgen refactor l10n.'),
  formatter_version: optional(v.string(), 'Accepted for dartgenerate, and without effect.'),
  generators: described(v.array(generatorSchema), 'Their order does not matter.'),
});
