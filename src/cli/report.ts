/** Tells what a command did or would do, for people or as JSON. */
import { isError, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { FileChange, Plan, Suggestion } from '../engine/plan/plan.js';
import { diagnosticAsJson, displayPath, printDiagnostics } from './diagnostics.js';
import { printable, stdout, type Colors } from './terminal.js';

export interface OutputFlags {
  readonly check?: boolean;
  readonly staged?: boolean;
  readonly dryRun?: boolean;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** `summary` is the last line, before the time. */
export async function report(
  plan: Plan,
  flags: OutputFlags,
  status: number,
  summary: string,
): Promise<void> {
  const { changes, diagnostics, notes } = plan;
  const diffs = flags.dryRun && changes.length > 0 ? await import('./diff.js') : undefined;
  const milliseconds = Math.round(performance.now());
  if (flags.json) {
    const described = changes.map((change) => ({
      ...changeAsJson(change),
      diff: diffs?.unifiedDiff(change),
    }));
    const written = !flags.check && !flags.dryRun;
    printJson({
      status,
      written,
      changes: described,
      diagnostics: diagnostics.map(diagnosticAsJson),
      notes,
      milliseconds,
    });
    return;
  }
  const { colors } = stdout;
  const verb = (change: FileChange): string =>
    flags.check
      ? colors.yellow('stale  ')
      : colors.green(flags.staged ? 'staged ' : `${actionOf(change)}d`);
  const lines = changes.map((change) =>
    diffs
      ? diffs.colorDiff(diffs.unifiedDiff(change), colors)
      : `${verb(change)} ${printable(displayPath(change.path))}\n`,
  );
  if (!flags.quiet || flags.check || flags.dryRun) stdout.write(lines.join(''));
  printDiagnostics(flags.quiet ? diagnostics.filter(isError) : diagnostics);
  if (flags.quiet) return;
  if (!flags.staged) printSuggestions(plan.suggestions);
  for (const note of notes ?? []) stdout.write(`${printable(note)}\n`);
  stdout.write(
    `${[summary, ...tally(diagnostics, colors)].join(', ')} ${colors.dim(`(${milliseconds} ms)`)}\n`,
  );
}

export function printSuggestions(suggestions: readonly Suggestion[] | undefined): void {
  if (!suggestions) return;
  const width = Math.max(...suggestions.map(({ command }) => command.length));
  const lines = suggestions.map(
    ({ command, purpose }) =>
      `  ${stdout.colors.cyan(`dartgen ${command.padEnd(width)}`)}  ${purpose}\n`,
  );
  stdout.write(`Nothing here is marked for dartgen yet. You could run:\n${lines.join('')}`);
}

export function tally(diagnostics: readonly Diagnostic[], colors: Colors): string[] {
  const errors = diagnostics.filter(isError).length;
  const warnings = diagnostics.length - errors;
  return [
    ...(errors > 0 ? [colors.red(count(errors, 'error'))] : []),
    ...(warnings > 0 ? [colors.yellow(count(warnings, 'warning'))] : []),
  ];
}

function actionOf({ before, removes }: FileChange): string {
  return removes ? 'delete' : before ? 'update' : 'create';
}

export function changeAsJson(change: FileChange): object {
  return { path: displayPath(change.path), action: actionOf(change) };
}

export function printJson(value: object): void {
  stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
}
