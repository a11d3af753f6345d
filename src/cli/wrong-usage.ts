/** What dartgen says to a command line that it does not understand. */
import { existsSync } from 'node:fs';
import type { Command, CommanderError } from 'commander';
import { UsageError } from '../config/config.js';
import { stderr } from './terminal.js';

/** Words that people bring from build_runner and other tools, with what to type in their place. */
const habits = new Map([
  ['build', 'dartgen'],
  ['generate', 'dartgen'],
  ['gen', 'dartgen'],
  ['check', 'dartgen --check'],
  ['clean', 'dartgen --no-cache'],
  ['version', 'dartgen --version'],
  ['--watch', 'dartgen watch'],
]);

/** `run` is the default command, so any unknown first word would be taken for a path. */
export async function refuseMistakenCommand(program: Command, word: string): Promise<void> {
  const habit = habits.get(word);
  if (existsSync(word)) {
    // Nearly every Flutter project has a folder of this name.
    if (word === 'build')
      stderr.write(
        "'build' is taken for the folder. To generate all files, run 'dartgen' alone.\n",
      );
    return;
  }
  if (habit) throw new UsageError(`unknown command '${word}'. Did you mean '${habit}'?`);
  const { nearest } = await import('../diagnostics/suggest.js');
  const meant = nearest(
    word,
    program.commands.map((command) => command.name()),
  );
  if (meant === word) throw new UsageError(`put '${word}' before its flags`);
  if (meant !== undefined)
    throw new UsageError(`unknown command '${word}'. Did you mean '${meant}'?`);
}

/** Commander's message, worded like dartgen's own. */
export function usageMessage({ message }: CommanderError): string {
  const fault = message.replace(/^error: /, '').replace(/\n\((Did you mean .*)\)/, '. $1');
  const option = /^unknown option '(.*?)'/.exec(fault)?.[1] ?? '';
  if (option === '--delete-conflicting-outputs')
    return `unknown option '${option}'. dartgen needs no such flag: run 'dartgen' or 'dartgen watch'.`;
  const habit = habits.get(option);
  return habit ? `unknown option '${option}'. Did you mean '${habit}'?` : fault;
}

/** The command line that shows the help of the command in `args`, such as `dartgen new data --help`. */
export function helpCommandFor(program: Command, args: readonly string[]): string {
  const words = [program.name()];
  let current = program;
  for (const word of args) {
    const next = current.commands.find((command) => command.name() === word);
    if (!next) break;
    words.push(word);
    current = next;
  }
  return `${words.join(' ')} --help`;
}
