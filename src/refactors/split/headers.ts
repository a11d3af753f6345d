/** Rewrites the directives of a file, after its code has been edited. */
import { addDirectives, removeDirective, type NewDirective } from '../../dart/directive-edits.js';
import { clauseText, showsNothing, uriLiteral, withClause } from '../../dart/directive-text.js';
import { readHeader, type Combinator, type Directive } from '../../dart/directives.js';
import type { SourceText } from '../../diagnostics/diagnostic.js';
import { lineEndOf } from '../../project/encoding.js';
import { withEdits } from '../../project/splice.js';

export class HeaderChanges {
  private readonly added = { import: [] as NewDirective[], export: [] as NewDirective[] };
  /** By the directive's old text. */
  private readonly clauses = new Map<string, Combinator>();

  /** New directives get their kind of quotes from `source`. */
  constructor(private readonly source: SourceText) {}

  add(kind: 'import' | 'export', uri: string, clause: Combinator, prefix?: string): void {
    const { text } = this.source;
    const first = readHeader(text).directives.find((each) => each.uri !== '');
    const literal = uriLiteral(uri, first ? text.slice(first.start, first.end) : '');
    this.addText(
      kind,
      uri,
      `${kind} ${literal}${prefix === undefined ? '' : ` as ${prefix}`}${clauseText(clause)};`,
    );
  }

  addText(kind: 'import' | 'export', uri: string, text: string): void {
    if (!this.added[kind].some((each) => each.text === text)) this.added[kind].push({ uri, text });
  }

  /** A clause that shows nothing removes the directive. */
  setClause({ start, end }: Directive, clause: Combinator): void {
    this.clauses.set(this.source.text.slice(start, end), clause);
  }

  remove(directive: Directive): void {
    this.setClause(directive, { kind: 'show', names: [] });
  }

  /** New lines go in first, so that they find their places among the old ones. */
  apply(code: string): string {
    const lineEnd = lineEndOf(this.source.text);
    let text = code;
    for (const kind of ['import', 'export'] as const)
      text = withEdits(
        text,
        addDirectives(text, readHeader(text), kind, this.added[kind]),
        lineEnd,
      );
    for (const directive of this.clauses.size > 0 ? readHeader(text).directives.toReversed() : []) {
      const old = text.slice(directive.start, directive.end);
      const clause = this.clauses.get(old);
      if (!clause) continue;
      const edit = showsNothing(clause)
        ? removeDirective(text, directive)
        : { ...directive, text: withClause(old, directive, clause) };
      text = withEdits(text, [edit], lineEnd);
    }
    return text;
  }
}
