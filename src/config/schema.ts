/** What a config may hold. The build writes dartgenerate.schema.json from this. */
import * as v from 'valibot';

function described<Schema extends v.GenericSchema>(schema: Schema, text: string) {
  return v.pipe(schema, v.description(text));
}

/** dartgenerate reads null as "not given". */
function optional<Schema extends v.GenericSchema>(schema: Schema, text: string) {
  return described(v.nullish(schema), text);
}

const path = v.pipe(v.string(), v.nonEmpty(), v.excludes('\0'));

export const optionsSchema = v.strictObject({
  clone: optional(v.boolean(), 'Give every model the static method clone.'),
  patchWith: optional(v.boolean(), 'Give every model the method patchWith.'),
});

export const generatorSchema = v.strictObject({
  type: described(v.picklist(['model', 'constant', 'index', 'embed']), 'What to generate.'),
  dir: described(path, 'The folder that it acts on, relative to this file.'),
  recursive: optional(v.boolean(), 'Whether sub-folders count. By default they do not.'),
  output_file: optional(
    path,
    'What index or embed writes, relative to dir. By default index.dart.',
  ),
  exclude: optional(v.array(path), 'Globs of the files and folders to leave out.'),
  options: optional(optionsSchema, 'Defaults for the options of every marked class.'),
});

export const configSchema = v.looseObject({
  $schema: optional(v.string(), 'Where editors find this schema.'),
  dir: optional(path, 'The folder that holds the sources. By default lib.'),
  formatter_version: optional(v.string(), 'Accepted for dartgenerate, and without effect.'),
  generators: described(v.array(generatorSchema), 'Their order does not matter.'),
});
