/** Checks the syntax of generated code before it is written. */
import { isReadWhole } from '../dart/fast-path/declarations.js';
import { isPlainlyWellFormed } from '../dart/fast-path/quick-syntax.js';
import { parseDeclarations } from '../dart/parser/parse-declarations.js';
import type { Diagnostic, SourceText } from '../diagnostics/diagnostic.js';
import { readOutline } from './read-outline.js';

/**
 * Returns `code`, which is a member of a class or a top-level declaration. Malformed code is a fault
 * in dartgen, so it is thrown as a plain error: the planner reports that and leaves the file alone.
 */
export function checkedSyntax(code: string, place: 'class' | 'library'): string {
  if (isPlainlyWellFormed(code, place) || (place === 'library' && isReadWhole(code))) return code;
  const text = place === 'class' ? `class Generated {\n${code}\n}` : code;
  const { error } = parseDeclarations({ path: '', text }, text, []);
  if (error) throw malformed(error);
  return code;
}

/** Checks a whole file in the same way. That is needed when more than regions and imports have changed. */
export function checkSyntaxOfFile(source: SourceText): void {
  const { error } = readOutline(source);
  if (error) throw malformed(error);
}

function malformed({ message, location }: Diagnostic): Error {
  const line = location?.sourceLine.trim().slice(0, 200) ?? '';
  return new Error(`its own output is not valid Dart (${message}): ${line}`);
}
