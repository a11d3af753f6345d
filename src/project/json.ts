/** Syntax errors in JSON with comments. */
import { printParseErrorCode, type ParseErrorCode } from 'jsonc-parser';
import { findMergeConflict } from '../dart/merge-conflicts.js';
import { errorAt, Problem, type SourceText, type Span } from '../diagnostics/diagnostic.js';

/** Without `code`, the text holds no value. */
export function invalidJson(source: SourceText, span: Span, code?: ParseErrorCode): Problem {
  const reason =
    code === undefined
      ? 'no value'
      : printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
  const hint = 'Comments and trailing commas are allowed.';
  return new Problem(
    findMergeConflict(source) ?? errorAt(source, span, `invalid JSON: ${reason}`, hint),
  );
}
