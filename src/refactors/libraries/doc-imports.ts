/** Reads the lines `/// @docImport 'a.dart';`, which import a library for doc comments alone. */
import { readHeader, type Directive } from '../../dart/lexical/directives.js';
import { commentsIn } from '../../dart/lexical/scanner.js';
import type { Span } from '../../diagnostics/diagnostic.js';

/** The span is that of the whole comment. */
export interface DocImport extends Span {
  /** The import that the line stands for, and its code, to which the directive's span refers. */
  readonly directive: Directive;
  readonly code: string;
}

/** The doc imports of a file. Only those above `library` count. */
export function docImportsIn(text: string): DocImport[] {
  const [first] = text.includes('@docImport') ? readHeader(text).directives : [];
  if (first?.kind !== 'library') return [];
  return commentsIn(text.slice(0, first.end)).flatMap(({ start, end }) => {
    const [, rest] = /^\/\/\/\s*@docImport(\s.*;)/.exec(text.slice(start, end)) ?? [];
    const code = `import${rest ?? ''}`;
    const [directive] = rest === undefined ? [] : readHeader(code).directives;
    return directive ? { start, end, directive, code } : [];
  });
}

/** The doc import that stands for the `code` of an import. */
export function docImportLine(code: string): string {
  return code.replace(/^import/, '/// @docImport');
}
