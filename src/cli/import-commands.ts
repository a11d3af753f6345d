/** The command line of `dartgen import`. */
import { Option, type Command } from 'commander';
import { modes, servers, styles, type ImportKind } from '../config/import-options.js';
import type { ImportFlags } from './import.js';
import { editing, examples, names, pairs, type Finish } from './options.js';

const example: Readonly<Record<ImportKind, string>> = {
  json: 'dartgen import json samples/user.json --out lib/models',
  django: 'dartgen import django ../backend --out lib/models',
  prisma: 'dartgen import prisma prisma/schema.prisma --out lib/models',
  openapi: 'dartgen import openapi openapi.yaml --out lib/api',
  postman: 'dartgen import postman shop.postman_collection.json --out lib/api',
};

export function addImports(parent: Command, finish: Finish): void {
  parent.addHelpText('after', examples(...Object.values(example)));
  const command = (kind: ImportKind, description: string, source: string): Command =>
    editing(parent.command(kind))
      .description(description)
      .argument('<source>', source)
      .requiredOption('--out <dir>', 'the folder for the classes')
      .option('--single-file <name>', 'write all classes into this one file of that folder')
      .addOption(new Option('--style <style>', 'the kind of class (default: data)').choices(styles))
      .option(
        '--name <name>',
        kind === 'json' ? 'of the root class' : 'tells this import from others in the folder',
      )
      .option(
        '--rename <id=name>',
        'give a class or a member this name',
        (pair, before: string[] = []) => [...before, pair],
      )
      .option('--keep-absent', 'tell a missing key from null, where both can be')
      .option(
        '-o, --overwrite',
        'replace files that are in the way, and your changes to what was imported',
      )
      .addHelpText('after', examples(example[kind]))
      .action(async (path: string, flags: ImportFlags) => {
        finish(await (await import('./import.js')).importSource(kind, path, flags));
      });
  const allOptional = ['--all-optional', 'make every field nullable'] as const;

  command('json', 'models from JSON samples', 'a file, a folder, or - for standard input')
    .option(...allOptional)
    .option('--annotations', 'read r@, d@, n@ and key.type in any file')
    .option('--no-annotations', 'take every key as it is');
  command(
    'django',
    'models for what Django REST Framework sends',
    'a models.py, or a folder of apps',
  ).option(...allOptional);
  command(
    'prisma',
    'models, stores or a server from a Prisma schema',
    'a schema.prisma, or a folder of such files',
  )
    .option(...allOptional)
    .option('--stores', 'also write a store for each model, which calls the server')
    .addOption(
      new Option('--server <kind>', 'write a TypeScript server in place of Dart')
        .choices(servers)
        .conflicts(['stores', 'style', 'singleFile', 'allOptional', 'keepAbsent', 'rename']),
    );

  const api = (kind: ImportKind, description: string, source: string): Command =>
    command(kind, description, source)
      .option(...allOptional)
      .option('--models-only', 'write no client')
      .addOption(
        new Option('--mode <mode>', 'what to write for an endpoint')
          .choices(modes)
          .conflicts('modelsOnly'),
      )
      .option('--package <name>', 'make --out a Dart package of this name')
      .option('--unknown-enums', 'give every enum a value that stands in for unknown ones')
      .option('--timeout <seconds>', 'for each request that dartgen makes (default: 15)');
  api(
    'openapi',
    'models and a client from OpenAPI 3 or Swagger 2',
    'a JSON or YAML file, or its web address',
  )
    .option(
      '--tags <names>',
      "only the operations with these tags; '*' is any text, '!' excludes",
      names,
    )
    .option('--operations <ids>', 'only these operations', names)
    .option('--schemas <names>', 'only these schemas, and what they need', names)
    .option('--used-schemas', 'leave out the schemas that no operation uses')
    .option('--without-deprecated', 'leave out the deprecated operations, parameters and fields')
    .option('--open-enums', 'keep an unknown enum value or union variant, and write it back')
    .option('--keep-offsets', 'keep the offset that a timestamp came with')
    .option('--formats <format=type>', 'hold a format in this Dart type, as in uri=String', pairs)
    .option('--content-types <type=type>', 'handle the first content type as the second', pairs)
    .option('--fetch-refs', 'fetch the remote documents that $ref names');
  api(
    'postman',
    'models and a client from a Postman collection or an Apidog export',
    'a file, postman:COLLECTION_ID or apidog:PROJECT_ID',
  )
    .option('--environment <file>', 'the values of its variables, or postman:ENVIRONMENT_ID')
    .option(
      '--endpoints <names>',
      "only these, as Folder/Request; '*' is any text, '!' excludes",
      names,
    )
    .addOption(
      new Option('--interactive', 'pick endpoints, and save the choice in the config').conflicts(
        'json',
      ),
    )
    .option('--live', 'call the endpoints, and take the models from their answers')
    .option('--base-url <url>', 'the server for --live')
    .option('--methods <names>', 'the methods that --live may use (default: GET)', names);
}
