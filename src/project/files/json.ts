/** The errors for a file of JSON with comments, such as the config, that cannot be read. */
import { printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser';
import { findMergeConflict } from '../../dart/lexical/merge-conflicts.js';
import { errorAt, Problem, type SourceText, type Span } from '../../diagnostics/diagnostic.js';
import { nestedTooDeeply } from '../../diagnostics/limits.js';

const maximumSettingsDepth = 1000;

/** To be called before `parseTree`, which is recursive and has no limit of its own. */
export function refuseDeepJson(source: SourceText): void {
  let depth = 0;
  const open = (start: number): void => {
    if (++depth <= maximumSettingsDepth) return;
    const span = { start, end: start + 1 };
    throw nestedTooDeeply(source, span, maximumSettingsDepth, 'Make it flatter.');
  };
  const close = (): void => void depth--;
  visit(source.text, {
    onObjectBegin: open,
    onArrayBegin: open,
    onObjectEnd: close,
    onArrayEnd: close,
  });
}

/** The error for the parser's `code`. Without one, the fault is that the text holds no value. */
export function invalidJson(source: SourceText, span: Span, code?: ParseErrorCode): Problem {
  const reason =
    code === undefined
      ? 'no value'
      : printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
  const hint = 'Comments and trailing commas are allowed.';
  return new Problem(
    findMergeConflict(source) ??
      errorAt('invalid-config', source, span, `invalid JSON: ${reason}`, hint),
  );
}
