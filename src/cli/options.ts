/** The flags and the help that several commands have. */
import { InvalidArgumentError, type Command } from 'commander';

export type Finish = (status: number) => void;

export function reporting(command: Command): Command {
  return command
    .option('--json', 'print the result as JSON')
    .option('-q, --quiet', 'print only what is wrong');
}

export function writing(command: Command): Command {
  return reporting(command.option('--dry-run', 'print a diff, and write nothing'));
}

function configured(command: Command): Command {
  return command.option('--config <file>', 'use this config, not the nearest dartgenerate.json');
}

export function generating(command: Command): Command {
  return configured(command).option('--no-cache', 'neither read nor write the cache');
}

export function editing(command: Command): Command {
  return writing(configured(command));
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

/** For a flag that takes `a,b`, and may be given again. */
export function names(list: string, before: string[] = []): string[] {
  return [...before, ...list.split(',').map((name) => name.trim())];
}

/** For a flag that takes `a=b,c=d`, and may be given again. */
export function pairs(list: string, before: Record<string, string> = {}): Record<string, string> {
  const given = names(list).map((pair): [string, string] => {
    const [, key, value] = /^([^=]+)=([^=]+)$/.exec(pair) ?? [];
    if (key === undefined || value === undefined)
      throw new InvalidArgumentError(`'${pair}' is not two names with = between them.`);
    return [key.trim(), value.trim()];
  });
  return { ...before, ...Object.fromEntries(given) };
}
