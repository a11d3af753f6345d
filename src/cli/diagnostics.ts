/** Prints diagnostics as a compiler does. */
import { isAbsolute } from 'node:path';
import type { Diagnostic, Location } from '../diagnostics/diagnostic.js';
import { relativePath } from '../project/files/paths.js';
import { realPath } from '../project/files/real-paths.js';
import { printable, stderr, type Colors } from './terminal.js';

const workingDirectory = realPath('.');

/** What is not absolute is the address of something fetched. */
export function displayPath(path: string): string {
  return isAbsolute(path) ? relativePath(workingDirectory, path) || '.' : path;
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) stderr.write(diagnosticsText(diagnostics));
}

export function diagnosticsText(diagnostics: readonly Diagnostic[]): string {
  const { colors } = stderr;
  return diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, colors)).join('');
}

/** A fault of the whole file is at 1:1, so that every editor's problem matcher finds it. */
function formatDiagnostic(
  { severity, path, location, message, hint }: Diagnostic,
  colors: Colors,
): string {
  const paint = severity === 'error' ? colors.red : colors.yellow;
  const place = `${printable(displayPath(path))}:${location?.line ?? 1}:${location?.column ?? 1}`;
  const lines = [
    `${colors.bold(place)}: ${paint(severity)}: ${printable(message)}`,
    ...(location?.sourceLine ? excerpt(location, paint) : []),
    `  ${printable(hint)}`,
  ];
  return `${lines.join('\n')}\n`;
}

/** A longer line is cut to this many characters around the fault. */
const excerptWidth = 160;

function excerpt(
  { line, column, length, sourceLine }: Location,
  paint: (text: string) => string,
): string[] {
  const from = sourceLine.length > excerptWidth ? Math.max(0, column - 1 - excerptWidth / 2) : 0;
  const shown = sourceLine.slice(from, from + excerptWidth);
  const gutter = String(line).padStart(5);
  const lead = shown.slice(0, column - 1 - from).replace(/[^\t]/g, ' ');
  const carets = '^'.repeat(Math.min(length, excerptWidth / 2));
  return [
    `${gutter} | ${printable(shown)}`,
    `${' '.repeat(gutter.length)} | ${lead}${paint(carets)}`,
  ];
}

export function diagnosticAsJson({
  severity,
  code,
  path,
  location,
  message,
  hint,
  fix,
}: Diagnostic): object {
  return {
    severity,
    code,
    path: displayPath(path),
    line: location?.line,
    column: location?.column,
    message,
    hint,
    fix,
  };
}
