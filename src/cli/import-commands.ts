/** The command line of `dartgen import`. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { methodSuffixFault, methodSuffixHint, methodSuffixPattern } from '../code/method-suffix.js';
import { importKinds, modes, servers, styles, type ImportKind } from '../config/import-options.js';
import { editing, examples, names, pairs, type Finish } from './options.js';
import type { WizardFlags } from './wizard/wizard.js';

const example: Readonly<Record<ImportKind, string>> = {
  json: 'dartgen import json samples/user.json --out lib/models',
  django: 'dartgen import django ../backend --out lib/models',
  prisma: 'dartgen import prisma prisma/schema.prisma --out lib/models',
  openapi: 'dartgen import openapi openapi.yaml --out lib/api',
  postman: 'dartgen import postman shop.postman_collection.json --out lib/api',
};

const outFlag = '--out <dir>';

/** Whether `import` is followed by flags alone. Commander is left to report a misspelt kind. */
function isBare(args: readonly string[]): boolean {
  const rest = args.slice(args.indexOf('import') + 1);
  return (rest[0] ?? '-').startsWith('-') && !importKinds.some((kind) => rest.includes(kind));
}

function methodSuffix(text: string): string {
  if (methodSuffixPattern.test(text)) return text;
  throw new InvalidArgumentError(`It ${methodSuffixFault}. ${methodSuffixHint}`);
}

export function addImports(parent: Command, finish: Finish, args: readonly string[]): void {
  const wizard = async (kind: ImportKind | undefined, flags: WizardFlags): Promise<void> =>
    finish(await (await import('./wizard/wizard.js')).wizard(kind, flags));
  const asks = 'on a terminal, asks what to import';
  parent.addHelpText('after', examples(`dartgen import   ${asks}`, ...Object.values(example)));
  if (isBare(args))
    editing(parent.command('wizard', { isDefault: true, hidden: true }))
      .option(outFlag, 'the folder for the classes')
      .action((flags: WizardFlags) => wizard(undefined, flags));

  const command = (
    kind: ImportKind,
    description: string,
    source: string,
    mayAsk = false,
  ): Command =>
    editing(parent.command(kind))
      .description(description)
      .argument(
        mayAsk ? '[source]' : '<source>',
        mayAsk ? `${source}; without one, ${asks}` : source,
      )
      .addOption(new Option(outFlag, 'the folder for the classes').makeOptionMandatory(!mayAsk))
      .option('--single-file <name>', 'write all classes into this one file of that folder')
      .addOption(new Option('--style <style>', 'the kind of class (default: data)').choices(styles))
      .option(
        '--name <name>',
        kind === 'json' ? 'of the root class' : 'tells this import from others in the folder',
      )
      .option(
        '--rename <id=name>',
        'rename a class or a field, as in User.home=Address',
        (pair, before: string[] = []) => [...before, pair],
      )
      .option(
        '--method-suffix <suffix>',
        'add other names for fromJson and toJson: Map adds fromMap and toMap',
        methodSuffix,
      )
      .option('--keep-absent', 'tell a missing key from null, where both can occur')
      .option(
        '-o, --overwrite',
        'replace files that are in the way, and your changes to what was imported',
      )
      .addHelpText('after', examples(example[kind]))
      .action(async (path: string | undefined, flags: WizardFlags, self: Command) => {
        if (path === undefined) return wizard(kind, flags);
        const out = flags.out ?? self.error(`error: required option '${outFlag}' not specified`);
        finish(await (await import('./import.js')).importSource(kind, path, { ...flags, out }));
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
        .conflicts([
          'stores',
          'style',
          'singleFile',
          'allOptional',
          'keepAbsent',
          'rename',
          'methodSuffix',
        ]),
    );

  const api = (kind: ImportKind, description: string, source: string): Command =>
    command(kind, description, source, true)
      .option(...allOptional)
      .option('--models-only', 'write no client')
      .addOption(
        new Option(
          '--mode <mode>',
          'what to write for an endpoint; response-only writes just the models',
        )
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
    'models and a client from a file or account of Postman or Apidog',
    'a file, postman:COLLECTION_ID or apidog:PROJECT_ID',
  )
    .option('--environment <file>', 'the values of its variables, or postman:ID or apidog:ID')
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
    .option('--methods <names>', 'the methods that --live may use (default: GET)', names)
    .option('--log <dir>', 'write a log of each live call there, with its secrets masked');
}
