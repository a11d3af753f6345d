/** The commands and their flags. Each command loads its own code only when it runs. */
import { Argument, Command, CommanderError, Option } from 'commander';
import { UsageError } from '../config/config.js';
import { serviceNames, type Service } from '../config/services.js';
import { presets } from '../config/split-options.js';
import { version } from '../installation.js';
import type { EditFlags } from './edit.js';
import { completionScript, shells } from './completion.js';
import { addImports } from './import-commands.js';
import type { InitFlags } from './init.js';
import type { OnWork } from './main.js';
import type { MigrateFlags } from './migrate-report.js';
import { addScaffolds } from './new-commands.js';
import {
  editing,
  examples,
  generating,
  names,
  reporting,
  writing,
  type Finish,
} from './options.js';
import { addRefactors } from './refactor-commands.js';
import type { OutputFlags } from './report.js';
import { run, type RunFlags } from './run.js';
import type { SplitFlags } from './split.js';
import { printable, stderr, stdout } from './terminal.js';
import type { WatchFlags } from './watch.js';
import { helpCommandFor, refuseMistakenCommand, usageMessage } from './wrong-usage.js';

const groups = [
  ['import', 'write models or an API client from samples or a schema', addImports],
  ['new', 'mark a class or an enum, or write a feature, a bloc or a model', addScaffolds],
  ['refactor', 'rewrite the texts or the sizes of Flutter code', addRefactors],
] as const;

function commandLine(args: readonly string[], finish: Finish, onWork: OnWork): Command {
  const program = new Command('dartgen')
    .description("Writes a Dart project's boilerplate into its source files.")
    .version(version(), '-v, --version')
    .exitOverride()
    .configureOutput({
      writeOut: stdout.write,
      writeErr: args.includes('--json') ? () => undefined : stderr.write,
      outputError: () => undefined,
    })
    .addHelpText(
      'after',
      examples(
        'dartgen                    generate once',
        'dartgen watch              generate on every save',
        'dartgen --dry-run          show what would change',
        'dartgen --check            fail if anything is stale, for CI',
        'dartgen init               write a config that fits this project',
        'dartgen init --hook        and generate before each git commit',
        'dartgen migrate            take over freezed and json_serializable',
        'dartgen new data FILE      give a class JSON, copyWith, == and toString',
        'dartgen import             write models or an API client',
        'dartgen split lib/a.dart   one declaration per file',
        'dartgen undo               take back the last migrate, split, refactor, import or new',
        'dartgen run --help         list the options of a run',
      ) +
        '\n\nExit status: 0 done, 1 a problem in the sources or stale under --check, 2 wrong usage or config.',
    );

  writing(generating(program.command('run', { isDefault: true })))
    .description('generate once (the default)')
    .argument('[paths...]', 'only these files and folders')
    .option('--check', 'write nothing, and exit with 1 if anything is stale')
    .option('--staged', 'generate from what git has staged, and stage the result')
    .addHelpText(
      'after',
      examples(
        'dartgen run lib/models/order.dart',
        'dartgen --check --config app/dartgenerate.json',
      ),
    )
    .action(async (paths: string[], flags: RunFlags) => {
      if (paths[0] !== undefined) await refuseMistakenCommand(program, paths[0]);
      finish(await run(paths, flags, onWork));
    });

  reporting(generating(program.command('watch')))
    .description('generate on every save')
    .option('--problems', "list all problems in each pass, for an editor's problem matcher")
    .option('--poll', 'look for changes, where the system reports none')
    .addHelpText('after', examples('dartgen watch', 'dartgen watch --poll'))
    .action(async (flags: WatchFlags) => {
      finish(await (await import('./watch.js')).watch(flags));
    });

  program
    .command('lsp')
    .description('serve an editor, in the Language Server Protocol on standard input and output')
    .option('--stdio', 'has no effect, but many editors pass it')
    .option('--clientProcessId <pid>', 'exit when this process has ended')
    .addHelpText('after', examples('dartgen lsp'))
    .action(async () => {
      (await import('../lsp/server.js')).startServer(process.stdin, process.stdout);
    });

  writing(program.command('init'))
    .option('--hook', 'also install the git pre-commit hook')
    .description('write a config that fits this project')
    .addHelpText('after', examples('dartgen init', 'dartgen init --hook --dry-run'))
    .action(async (flags: InitFlags) => {
      finish(await (await import('./init.js')).init(flags));
    });

  editing(program.command('migrate'))
    .description('take over freezed, json_serializable and angel3_serialize from build_runner')
    .option('--in-place', 'put the code into each library, and delete its parts')
    .addHelpText('after', examples('dartgen migrate --dry-run', 'dartgen migrate --in-place'))
    .action(async (flags: MigrateFlags) => {
      finish(await (await import('./migrate.js')).migrate(flags));
    });

  editing(program.command('split'))
    .description('move each declaration into a file of its own, and update the imports')
    .argument('<paths...>', 'files and folders')
    .option('--keep <names>', 'these stay, in place of the one that the file is named after', names)
    .option('--only <names>', 'move just these', names)
    .option('--enums-dir <dir>', 'move enums into this folder')
    .option('--suffix <text>', 'rename moved classes to end with this')
    .addOption(new Option('--preset <name>', 'a set of these options').choices(presets))
    .option('--export', 'export the new files from the old one')
    .option('--no-export', 'do not, even from a public library')
    .addOption(new Option('--interactive', 'ask what stays').conflicts(['json', 'keep']))
    .addHelpText(
      'after',
      examples(
        'dartgen split lib/models/shop.dart --dry-run',
        'dartgen split lib/domain --preset clean-architecture',
      ),
    )
    .action(async (paths: string[], flags: SplitFlags) => {
      finish(await (await import('./split.js')).split(paths, flags));
    });

  // Building all their options would be a noticeable part of a short run.
  for (const [name, description, add] of groups) {
    const group = program.command(name).description(description);
    if (args.includes(name) || args[0] === 'completion') add(group, finish, args);
  }

  editing(program.command('undo'))
    .description('take back the last migrate, split, refactor, import or new')
    .addHelpText('after', examples('dartgen undo', 'dartgen undo --dry-run'))
    .action(async (flags: EditFlags) => {
      finish(await (await import('./edit.js')).undo(flags));
    });

  writing(program.command('forget'))
    .description('delete the keys for Postman and Apidog that an import has saved')
    .addArgument(new Argument('[service]', 'only the key for this one').choices(serviceNames))
    .addHelpText('after', examples('dartgen forget', 'dartgen forget postman'))
    .action(async (service: Service | undefined, flags: OutputFlags) => {
      finish(await (await import('./keys.js')).forget(service, flags));
    });

  program
    .command('completion')
    .description("print the script for your shell's Tab key")
    .addArgument(new Argument('<shell>').choices(shells))
    .addHelpText('after', examples('dartgen completion bash >> ~/.bashrc'))
    .action((shell: (typeof shells)[number]) => {
      stdout.write(completionScript(program, shell));
    });

  program.hook('preAction', (_, command) => {
    if (!['run', 'watch', 'init', 'lsp'].includes(command.name())) onWork('command');
  });
  return program;
}

/** Parses the arguments and runs their command. Returns the exit status. */
export async function runCommand(args: readonly string[], onWork: OnWork): Promise<number> {
  let status = 0;
  const program = commandLine(args, (result) => (status = result), onWork);
  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return 0;
    const message = usageMessage(error);
    if (args.includes('--json')) throw new UsageError(message);
    // Given only the name of a group, such as `new`, commander has printed that group's help.
    if (error.code === 'commander.help') return 2;
    const hint = `'${helpCommandFor(program, args)}' shows the usage, with examples.`;
    throw new UsageError(`${printable(message)}\n  ${hint}`);
  }
}
