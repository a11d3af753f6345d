/** The command line of `dartgen refactor`. */
import type { Command } from 'commander';
import { editing, examples, names, type Finish } from './options.js';
import type { L10nFlags, SizesFlags } from './refactor.js';

export function addRefactors(parent: Command, finish: Finish): void {
  const l10nExample = 'dartgen refactor l10n lib/features/profile --all';
  const sizesExample = 'dartgen refactor sizes --dry-run';
  parent.addHelpText('after', examples(l10nExample, sizesExample));
  const command = (name: string): Command =>
    editing(parent.command(name)).argument('[paths...]', 'files and folders (default: lib)');

  command('l10n')
    .description("move texts into the file of Flutter's gen-l10n or of easy_localization")
    .option('--all', 'every text that a user would see')
    .option('--at <line:column>', 'only the text at this place of one file')
    .option('--widgets <names>', 'the widgets that translate their text (default: AppText)', names)
    .option('--translations <file>', 'the JSON file (default: assets/translations/en-GB.json)')
    .option(
      '--keys-file <file>',
      'the file of LocaleKeys (default: where it is, or lib/generated/locale_keys.g.dart)',
    )
    .addHelpText('after', examples('dartgen refactor l10n', l10nExample))
    .action(async (paths: string[], flags: L10nFlags) => {
      finish(await (await import('./refactor.js')).l10n(paths, flags));
    });

  command('sizes')
    .description('shorten gaps, paddings and radii, as SizedBox(height: 8) to 8.verticalGap')
    .option(
      '--extension-file <file>',
      'where a new extension goes (default: lib/core/extensions/size_extension.dart)',
    )
    .addHelpText('after', examples('dartgen refactor sizes lib/pages', sizesExample))
    .action(async (paths: string[], flags: SizesFlags) => {
      finish(await (await import('./refactor.js')).sizes(paths, flags));
    });
}
