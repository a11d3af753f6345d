/** The command line of `dartgen new`. */
import { Option, type Command } from 'commander';
import { keyCases } from '../code/key-case.js';
import type { BlocFlags, DtoFlags, FeatureFlags, MarkerFlags, ModelFlags } from './new.js';
import { editing, examples, type Finish } from './options.js';

export function addScaffolds(parent: Command, finish: Finish): void {
  const dtoExample = 'dartgen new dto lib/user_dto.dart --domain User';
  const modelExample = 'dartgen new model --from lib/domain/entities/user_entity.dart';
  const featureExample = 'dartgen new feature user user_schema.json';
  const blocExample = 'dartgen new bloc login --dir lib/auth';
  const overwrite = ['-o, --overwrite', 'replace the files that exist'] as const;
  const pubAdd = ['--pub-add', 'run flutter pub add for the packages that are missing'] as const;
  parent.addHelpText('after', examples(featureExample, blocExample, dtoExample, modelExample));

  editing(parent.command('feature'))
    .description('write the data, domain and presentation layers of a feature')
    .argument('<name>', 'its folder in lib/features')
    .argument('<schema>', 'a JSON file with config, api and response')
    .option('--get-it', 'also write a function that registers its classes with get_it')
    .option(...pubAdd)
    .option(...overwrite)
    .addHelpText('after', examples(featureExample))
    .action(async (name: string, schema: string, flags: FeatureFlags) => {
      finish(await (await import('./new.js')).newFeature(name, schema, flags));
    });

  editing(parent.command('bloc'))
    .description('write a bloc with sealed events and states')
    .argument('<name>', 'login for LoginBloc')
    .option('--dir <dir>', 'where its folder goes (default: here if that is in lib, or else lib)')
    .option('--cubit', 'a cubit, which has no events')
    .addOption(
      new Option('--style <style>', 'the kind of class')
        .choices(['sealed', 'freezed'])
        .default('sealed'),
    )
    .option(...pubAdd)
    .option(...overwrite)
    .addHelpText('after', examples(blocExample, 'dartgen new bloc counter --cubit'))
    .action(async (name: string, flags: BlocFlags) => {
      finish(await (await import('./new.js')).newBloc(name, flags));
    });

  for (const [marker, kind, description] of [
    ['data', 'class', 'mark a plain class as a data class, and generate it'],
    ['enum', 'enum', 'mark a plain enum, and generate its JSON'],
  ] as const) {
    const command = editing(parent.command(marker))
      .description(description)
      .argument('<file>', `the file of the ${kind}`)
      .argument(`[${kind}]`, 'its name, if the file has several')
      .addOption(new Option('--case <case>', 'how JSON spells the names').choices(keyCases))
      .addHelpText('after', examples(`dartgen new ${marker} lib/order.dart --case snake`))
      .action(async (file: string, name: string | undefined, flags: MarkerFlags) => {
        finish(await (await import('./new.js')).newMarker(marker, file, name, flags));
      });
    if (marker === 'enum')
      command
        .option('--unknown <value>', 'what null and unknown JSON become: a value, first or null')
        .option('--converter', 'also write a JsonConverter; --unknown is then first by default');
  }

  editing(parent.command('dto'))
    .description('mark a plain class as a DTO, and generate it')
    .argument('<file>', 'the file of the class')
    .argument('[class]', 'its name, if the file has several')
    .option('--domain <class>', 'the domain class; by default User for UserDto')
    .addHelpText('after', examples(dtoExample))
    .action(async (file: string, name: string | undefined, flags: DtoFlags) => {
      finish(await (await import('./new.js')).newDto(file, name, flags));
    });

  editing(parent.command('model'))
    .description("write the models of a file's entities, with mappers both ways")
    .requiredOption('--from <file>', 'the file of the entities')
    .addOption(
      new Option('--style <style>', 'the kind of class')
        .choices(['data', 'freezed'])
        .default('data'),
    )
    .option('--out <dir>', 'write into this folder, not data/models')
    .addOption(new Option('--beside', "write into the entity's folder").conflicts('out'))
    .addOption(
      new Option('--field-rename <case>', 'how JSON spells the names')
        .choices(keyCases)
        .default('snake'),
    )
    .option('--no-list-mappers', 'leave toEntities() and toModels() out')
    .option('--from-json <field=function...>', 'read these fields with these functions')
    .option('--no-helpers', "do not use the package's ModelGeneratorHelper")
    .option('--no-explicit-to-json', 'for freezed: leave explicitToJson out')
    .option('--convert-entity', 'for freezed: make plain entities freezed classes too')
    .option(...overwrite)
    .addHelpText('after', examples(modelExample, `${modelExample} --from-json id=idOrNew`))
    .action(async (flags: ModelFlags) => {
      finish(await (await import('./new.js')).newModel(flags));
    });
}
