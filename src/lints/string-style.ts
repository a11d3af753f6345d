/** Respells string literals as a project's lints want them. Their values stay the same. */
import type { Edit } from '../dart/edit/edits.js';
import { tokensOf } from '../dart/lexical/scanner.js';
import type { Lints } from './rules.js';

export function withStringStyle(code: string, lints: Lints): string {
  if (!mayChange(code, lints)) return code;
  let result = '';
  let kept = 0;
  for (const { kind, text, start, end } of tokensOf(code)) {
    if (kind !== 'string') continue;
    result += code.slice(kept, start) + respelled(text, lints);
    kept = end;
  }
  return result + code.slice(kept);
}

/** Respells the strings in edits. Each edit's text must be whole directives or declarations. */
export function editsWithStringStyle(edits: readonly Edit[], lints: Lints): Edit[] {
  return edits.map((edit) => ({ ...edit, text: withStringStyle(edit.text, lints) }));
}

/** Most code has only single quotes and no escapes, and need not be scanned. */
function mayChange(code: string, lints: Lints): boolean {
  if (lints.size === 0) return false;
  return lints.has('prefer_double_quotes') || code.includes('\\') || code.includes('"');
}

function respelled(literal: string, lints: Lints): string {
  // A string of several lines, or with a string in an interpolation, is left as it is.
  if (/^r?(?:'''|""")|\$\{[^]*['"][^]*\}/.test(literal)) return literal;
  const isRaw = literal.startsWith('r');
  const written = literal.slice(-1);
  const body = literal.slice(isRaw ? 2 : 1, -1);
  const quote = quoteFor(body, written, lints);
  if (isRaw) return body.includes(quote) ? literal : `r${quote}${body}${quote}`;
  const escaped =
    quote === written
      ? body
      : body.replace(/\\(.)/g, (all, next) => (next === written ? written : all));
  const canBeRaw = escaped.includes('\\') && !/[\\$]/.test(escaped.replace(/\\[\\$]/g, ''));
  return canBeRaw && lints.has('use_raw_strings')
    ? `r${quote}${escaped.replace(/\\(.)/g, '$1')}${quote}`
    : `${quote}${escaped}${quote}`;
}

/** The quotes change only if the other kind needs no escape in this text. */
function quoteFor(body: string, written: string, lints: Lints): string {
  const other = written === "'" ? '"' : "'";
  if (body.includes(other)) return written;
  const isPreferred = lints.has(other === '"' ? 'prefer_double_quotes' : 'prefer_single_quotes');
  const savesEscapes = body.includes(written) && lints.has('avoid_escaping_inner_quotes');
  return isPreferred || savesEscapes ? other : written;
}
