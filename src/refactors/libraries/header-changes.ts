/** Rewrites the directives of a file, after its code has been edited. */
import { removeDirective, startWithComments } from '../../dart/edit/directive-edits.js';
import {
  clauseText,
  showsNothing,
  uriLiteral,
  withClause,
  withUris,
} from '../../dart/edit/directive-text.js';
import { afterTrailingComment } from '../../dart/edit/edits.js';
import { ImportCollector } from '../../dart/edit/import-collector.js';
import { readHeader, type Combinator, type Directive } from '../../dart/lexical/directives.js';
import { commentsIn } from '../../dart/lexical/scanner.js';
import type { SourceText, Span } from '../../diagnostics/diagnostic.js';
import { lineEndOf } from '../../project/files/encoding.js';
import { withEdits } from '../../project/files/splice.js';
import { keepingLibraryAnnotations, withoutLibraryAnnotations } from './library-annotations.js';

function withComments(text: string, { start, end }: Directive): Span {
  return { start: startWithComments(text, start, true), end: afterTrailingComment(text, end) };
}

/** The directives to add to a file, to remove from it, or to give another `show` or `hide` clause. */
export class HeaderChanges {
  private readonly added = new ImportCollector();
  /** The new clause of each changed directive, by the directive's old text. */
  private readonly clauses = new Map<string, Combinator>();
  /** The old texts of the removed directives whose comments have gone to a copy. */
  private readonly copied = new Set<string>();

  /** `source` is the file whose directives are changed or copied. New ones get its kind of quotes. */
  constructor(private readonly source: SourceText) {}

  add(kind: 'import' | 'export', uri: string, clause: Combinator): void {
    const { text } = this.source;
    const first = readHeader(text).directives.find((each) => each.uri !== '');
    const literal = uriLiteral(uri, first ? text.slice(first.start, first.end) : '');
    this.added.addDirective(kind, { uri, text: `${kind} ${literal}${clauseText(clause)};` });
  }

  /** Adds a copy of a directive of `source`, with its prefix, annotations and comments. */
  addLike(original: Directive, clause: Combinator, newUri: (uri: string) => string): void {
    const { text } = this.source;
    const directive = withoutLibraryAnnotations(text, original);
    const { start, end, kind, uri } = directive;
    const whole = withComments(text, directive);
    const code = withUris(withClause(text.slice(start, end), directive, clause), newUri);
    const copy = text.slice(whole.start, start) + code + text.slice(end, whole.end);
    this.added.addDirective(kind === 'export' ? kind : 'import', { uri: newUri(uri), text: copy });
  }

  /** A clause that shows nothing removes the directive. */
  setClause(directive: Directive, clause: Combinator): void {
    this.clauses.set(this.textOf(directive), clause);
  }

  private textOf(directive: Directive): string {
    const { start, end } = withoutLibraryAnnotations(this.source.text, directive);
    return this.source.text.slice(start, end);
  }

  /** Removes a directive. Its comments stay, unless they have gone along with a copy. */
  remove(directive: Directive, isCopied: boolean): void {
    this.setClause(directive, { kind: 'show', names: [] });
    if (isCopied) this.copied.add(this.textOf(directive));
  }

  apply(code: string): string {
    const lineEnd = lineEndOf(this.source.text);
    return keepingLibraryAnnotations(code, lineEnd, (text) => this.changed(text, lineEnd));
  }

  /** New directives go in first, so that they are sorted among all the old ones. */
  private changed(code: string, lineEnd: string): string {
    let text = code;
    for (const kind of ['import', 'export']) {
      const edits = this.added.edits(text, readHeader(text), (each) => each.kind === kind);
      text = withEdits(text, edits, lineEnd);
    }
    for (const directive of this.clauses.size > 0 ? readHeader(text).directives.toReversed() : []) {
      const old = text.slice(directive.start, directive.end);
      const clause = this.clauses.get(old);
      if (!clause) continue;
      const whole = { ...directive, ...withComments(text, directive) };
      const rest = text.slice(directive.start, whole.end);
      const kept = this.copied.has(old)
        ? []
        : commentsIn(rest).map((each) => rest.slice(each.start, each.end));
      const edit = showsNothing(clause)
        ? kept.length > 0
          ? { start: directive.start, end: whole.end, text: kept.join('\n') }
          : removeDirective(text, this.copied.has(old) ? whole : directive)
        : { ...directive, text: withClause(old, directive, clause) };
      text = withEdits(text, [edit], lineEnd);
    }
    return text;
  }
}
