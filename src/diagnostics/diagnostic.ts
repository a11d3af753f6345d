/** Located errors and warnings, as plain data. Only `cli/` turns them into text. */
import type { DiagnosticCode } from './codes.js';

/** Offsets into a file's text, in UTF-16 code units. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface SourceText {
  readonly path: string;
  readonly text: string;
}

export interface Location {
  /** Starts at 1. */
  readonly line: number;
  /** Starts at 1, and counts UTF-16 code units, as editors do. */
  readonly column: number;
  readonly length: number;
  readonly sourceLine: string;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly code: DiagnosticCode;
  /** The absolute path of the file. */
  readonly path: string;
  /** Absent where the fault is the file as a whole, such as one that cannot be read. */
  readonly location?: Location;
  readonly message: string;
  /** What to do about it. */
  readonly hint: string;
  readonly fix?: Fix;
}

/** Edits of the diagnostic's file that mend the fault. An editor offers them as a quick fix. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly (Span & { readonly text: string })[];
}

/** An exception that carries diagnostics. It ends the work on one file, and the other files go on. */
export class Problem extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    super(diagnostics[0]?.message);
    this.diagnostics = diagnostics;
  }
}

/** A problem with a command's options, not with the sources. It gives exit status 2. */
export class WrongOption extends Problem {}

function locate(text: string, span: Span): Location {
  const lines = text.slice(0, span.start).split(/\r\n?|\n/);
  const before = lines.at(-1) ?? '';
  const after = /^[^\r\n]*/.exec(text.slice(span.start))?.[0] ?? '';
  return {
    line: lines.length,
    column: before.length + 1,
    length: Math.max(1, Math.min(span.end - span.start, after.length)),
    sourceLine: before + after,
  };
}

/** The line on which `offset` lies, counted as a diagnostic counts it. */
export function lineAt(text: string, offset: number): number {
  return locate(text, { start: offset, end: offset }).line;
}

/** `replacement` is the text that mends the fault if it is put in the place of `span`. */
type Located = [
  code: DiagnosticCode,
  source: SourceText,
  span: Span,
  message: string,
  hint: string,
  replacement?: string,
];

export function errorAt(...[code, source, span, message, hint, text]: Located): Diagnostic {
  const { start, end } = span;
  const fix =
    text === undefined ? undefined : { title: `Change to ${text}`, edits: [{ start, end, text }] };
  return {
    severity: 'error',
    code,
    path: source.path,
    location: locate(source.text, span),
    message,
    hint,
    fix,
  };
}

export function warningAt(...parts: Located): Diagnostic {
  return { ...errorAt(...parts), severity: 'warning' };
}

export function problemAt(...parts: Located): Problem {
  return new Problem(errorAt(...parts));
}

/** A problem with a whole file. Its message is "this file " and `predicate`. */
export function problemWithFile(
  code: DiagnosticCode,
  path: string,
  predicate: string,
  hint: string,
): Problem {
  return new Problem({ severity: 'error', code, path, message: `this file ${predicate}`, hint });
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

/** Like `items.map(convert)`, but goes on after a problem, so that one run reports them all. */
export function mapAll<Item, Result>(
  items: readonly Item[],
  convert: (item: Item) => Result,
): Result[] {
  const results: Result[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const item of items) {
    try {
      results.push(convert(item));
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      diagnostics.push(...error.diagnostics);
    }
  }
  if (diagnostics.length > 0) throw new Problem(...diagnostics);
  return results;
}

/** Drops duplicates. One fault can stop many files, and should be reported once. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const key = ({ path, location, message }: Diagnostic): string =>
    [path, location?.line, location?.column, message].join('\0');
  return [...new Map(diagnostics.map((diagnostic) => [key(diagnostic), diagnostic])).values()];
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
