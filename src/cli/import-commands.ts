/** The command line of `dartgen import`. */
import { Option, type Command } from 'commander';
import { styles, type ImportKind } from '../importers/options.js';
import type { ImportFlags } from './import.js';
import { editing, examples, type Finish } from './options.js';

const example: Readonly<Record<ImportKind, string>> = {
  json: 'dartgen import json samples/user.json --out lib/models',
  django: 'dartgen import django ../backend --out lib/models',
  prisma: 'dartgen import prisma prisma/schema.prisma --out lib/models',
};

export function addImports(parent: Command, finish: Finish): void {
  parent
    .description('write models from samples or a schema')
    .addHelpText('after', examples(...Object.values(example)));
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
      .option('--keep-absent', 'tell a missing key from null, where both can be')
      .option(
        '--overwrite',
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
    'models from a Prisma schema',
    'a schema.prisma, or a folder of such files',
  ).option(...allOptional);
}
