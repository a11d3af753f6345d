/** Where the program starts. It hands the arguments to a command, and reports what that throws. */
import { UsageError } from '../config/config.js';
import { Problem, WrongOption } from '../diagnostics/diagnostic.js';
import { diagnosticAsJson, printDiagnostics } from './diagnostics.js';
import { printJson } from './report.js';
import { run, type RunFlags } from './run.js';
import { stderr } from './terminal.js';

/** Tells the launcher that there is more to do than ask the cache. A `command` is one such as `import`. */
export type OnWork = (work: 'light' | 'heavy' | 'command') => void;

const switchesOfRun = new Map<string, Partial<RunFlags>>([
  ['--check', { check: true }],
  ['--staged', { staged: true }],
  ['--dry-run', { dryRun: true }],
  ['--json', { json: true }],
  ['--quiet', { quiet: true }],
  ['-q', { quiet: true }],
  ['--no-cache', { cache: false }],
]);

/**
 * The flags of an everyday run, such as `dartgen --check`, which need no parser of arguments.
 * Undefined for any other command line.
 */
export function everydayFlags(args: readonly string[]): RunFlags | undefined {
  const switches = args[0] === 'run' ? args.slice(1) : args;
  if (!switches.every((each) => switchesOfRun.has(each))) return undefined;
  return switches.reduce<RunFlags>((flags, each) => ({ ...flags, ...switchesOfRun.get(each) }), {
    cache: true,
  });
}

/** Returns the exit status. */
export async function main(args: readonly string[], onWork: OnWork): Promise<number> {
  try {
    if (args[0] === '--prisma-generator')
      return await (await import('./prisma-generator.js')).servePrisma();
    const flags = everydayFlags(args);
    if (flags) return await run([], flags, onWork);
    return await (await import('./commands.js')).runCommand(args, onWork);
  } catch (error) {
    return reportFailure(error, args.includes('--json'));
  }
}

function reportFailure(error: unknown, asJson: boolean): number {
  const status = error instanceof UsageError || error instanceof WrongOption ? 2 : 1;
  const diagnostics =
    error instanceof UsageError || error instanceof Problem ? error.diagnostics : [];
  const message = error instanceof Error ? error.message : String(error);
  if (asJson)
    printJson({
      status,
      error: message,
      written: false,
      changes: [],
      diagnostics: diagnostics.map(diagnosticAsJson),
    });
  else if (diagnostics.length > 0) printDiagnostics(diagnostics);
  else stderr.write(`${stderr.colors.red('error')}: ${message}\n`);
  return status;
}
