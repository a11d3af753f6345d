/** `dartgen watch`. */
import { isError, type Diagnostic } from '../diagnostics/diagnostic.js';
import { watchProjects } from '../engine/watch/watch.js';
import type { WatchPass } from '../engine/watch/watcher.js';
import { diagnosticAsJson, displayPath, printDiagnostics } from './diagnostics.js';
import { progressBar } from './progress.js';
import { changeAsJson, count, printSuggestions, tally, type OutputFlags } from './report.js';
import { printable, stdout } from './terminal.js';

export interface WatchFlags extends OutputFlags {
  readonly config?: string;
  readonly cache: boolean;
  readonly poll?: boolean;
  readonly problems?: boolean;
}

export async function watch(flags: WatchFlags): Promise<number> {
  // With a handler, a signal waits for the pass in hand, which does not yield.
  const stopped = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => resolve());
  });
  const bar = progressBar();
  const print = flags.json ? printJsonLine : passPrinter(flags);
  const watcher = await watchProjects({
    ...flags,
    onProgress: flags.json || flags.quiet ? undefined : bar.show,
    onPass: (pass) => {
      bar.clear();
      print(pass);
    },
  });
  await Promise.race([watcher.done, stopped.then(() => watcher.close())]);
  return 0;
}

function printJsonLine({ causes, changes, diagnostics, notes, milliseconds }: WatchPass): void {
  const pass = {
    causes: causes.map(displayPath),
    changes: changes.map(changeAsJson),
    diagnostics: diagnostics.map(diagnosticAsJson),
    notes,
    milliseconds: Math.round(milliseconds),
  };
  stdout.write(`${JSON.stringify(pass)}\n`);
}

function listed(paths: readonly string[]): string {
  return paths.length > 3
    ? count(paths.length, 'file')
    : paths.map((path) => printable(displayPath(path))).join(', ');
}

/**
 * Prints passes for people. A fault is shown when it appears and when its file is saved, and
 * otherwise only counted.
 */
function passPrinter({ quiet, problems }: WatchFlags): (pass: WatchPass) => void {
  const identity = ({ path, location, message }: Diagnostic): string =>
    `${path}:${location?.line}:${message}`;
  let shown = new Set<string>();
  return ({ causes, changes, diagnostics, notes = [], suggestions, fileCount, milliseconds }) => {
    if (problems) stdout.write('problems:\n');
    const isNews = (diagnostic: Diagnostic): boolean =>
      problems === true || !shown.has(identity(diagnostic)) || causes.includes(diagnostic.path);
    printDiagnostics(
      diagnostics.filter((diagnostic) => isNews(diagnostic) && (!quiet || isError(diagnostic))),
    );
    shown = new Set(diagnostics.map(identity));
    if (quiet) return;
    if (causes.length === 0) printSuggestions(suggestions);
    for (const note of notes) stdout.write(`${printable(note)}\n`);
    const { colors } = stdout;
    const cause = causes.length > 0 ? listed(causes) : `watching ${count(fileCount, 'file')}`;
    const result =
      changes.length > 0
        ? colors.green(`wrote ${listed(changes.map(({ path }) => path))}`)
        : 'nothing to write';
    const time = new Date().toTimeString().slice(0, 8);
    const taken = `(${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms)`;
    stdout.write(
      `${colors.dim(time)} ${cause}: ${[result, ...tally(diagnostics, colors)].join(', ')} ${colors.dim(taken)}\n`,
    );
  };
}
