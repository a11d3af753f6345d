/** Makes one file hold what the printer wants in it, whether the file is new or not. */
import { removeDirective } from '../../dart/edit/directive-edits.js';
import { removal } from '../../dart/edit/edits.js';
import type { CollectedDirective } from '../../dart/edit/import-collector.js';
import { canonical } from '../../dart/lexical/canonical.js';
import { readHeader } from '../../dart/lexical/directives.js';
import { tokensOf } from '../../dart/lexical/scanner.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { fileCommentsText } from '../../lints/comments.js';
import { areDemanding } from '../../lints/rules.js';
import { editsWithStringStyle, withStringStyle } from '../../lints/string-style.js';
import { lineEndOf, type SourceFile } from '../../project/files/encoding.js';
import { withEdits } from '../../project/files/splice.js';
import { findRegions } from '../../regions/find.js';
import { declarationText } from '../print/printed.js';
import type { Scope } from '../print/scope.js';
import { mergeDeclaration, needsNoMerge, type MergeContext } from './declaration.js';
import { withoutObsoleteDeclarations } from './obsolete-declarations.js';
import type { PreviousImport } from './previous-import.js';

/** Merges the declarations of `scope` into the file `old`, which is undefined for a new file. */
export function mergeFile(
  context: MergeContext,
  previous: PreviousImport,
  scope: Scope,
  old: SourceFile | undefined,
  oldDirectives: Readonly<Record<string, readonly string[]>>,
): SourceFile {
  const source = old ?? { path: scope.path, text: '', bom: false };
  const added: string[] = [];
  const edits = scope.declarations.flatMap((wanted) => {
    const found = previous.staying(wanted.id);
    if (found && found.source.path !== scope.path) {
      const message = `${wanted.name} must be in the file of its sealed class for an import to update it`;
      const hint = `Move it to ${scope.settings.view.relativePath(scope.path)}.`;
      throw problemAt('edited-import', found.source, found.declaration.nameSpan, message, hint);
    }
    const locked = previous.lock?.declarations[wanted.id];
    if (old && found)
      return needsNoMerge(context, found, wanted, locked)
        ? []
        : mergeDeclaration(context, source, found.declaration, wanted, locked);
    added.push(declarationText(wanted));
    return [];
  });
  const lineEnd = lineEndOf(source.text);
  let text = edits.length > 0 ? withEdits(source.text, edits) : source.text;
  if (added.length > 0) {
    const gap = text === '' ? '' : /[\r\n]$/.test(text) ? '\n' : '\n\n';
    const code = `${gap}${added.join('\n\n')}\n`;
    text += lineEnd === '\n' ? code : code.replaceAll('\n', lineEnd);
  }
  if (old) text = withoutObsoleteDeclarations(context, previous, scope, text);
  if (text === source.text) return source;
  text = withoutUnusedDirectives(text, scope, oldDirectives);
  // Only a new file is all dartgen's. An existing one may hold the user's code, and keeps its lints.
  const ignoresLints = !old && areDemanding(scope.settings.view.lints(scope.path));
  const top = fileCommentsText({ ignoresLints, countsForCoverage: true });
  return { ...source, text: top + withDirectives(text, scope, lineEnd) };
}

/** Adds the directives that the file lacks. One that the user has spelled in another way counts. */
function withDirectives(text: string, { path, imports, settings }: Scope, lineEnd: string): string {
  const header = readHeader(text);
  const target = (uri: string): string => settings.view.resolveUri(path, uri) ?? uri;
  const isMissing = ({ kind, prefix, uri }: CollectedDirective): boolean =>
    !header.directives.some(
      (each) =>
        each.kind === kind &&
        each.prefix === prefix &&
        !each.combinators &&
        target(each.uri) === target(uri),
    );
  const edits = editsWithStringStyle(
    imports.edits(text, header, isMissing),
    settings.view.lints(path),
  );
  return edits.length > 0 ? withEdits(text, edits, lineEnd) : text;
}

/** The text without its generated members, which do not count as uses: they are generated again. */
function withoutGenerated(path: string, text: string): string {
  const entries = findRegions({ path, text }).flatMap((each) => each.entries);
  return withEdits(text, entries.filter(({ generated }) => generated !== undefined).map(removal));
}

/** Removes the directives that the last import wrote, if neither this import nor the user's code needs them. */
function withoutUnusedDirectives(
  code: string,
  { path, imports, settings }: Scope,
  old: Readonly<Record<string, readonly string[]>>,
): string {
  let text = code;
  for (const [line, names] of Object.entries(old).filter(
    ([each]) => !imports.directives.has(each),
  )) {
    const header = readHeader(text);
    const spellings = [line, withStringStyle(line, settings.view.lints(path))].map(canonical);
    const found = header.directives.find(({ start, end }) =>
      spellings.includes(canonical(text.slice(start, end))),
    );
    const isUsed = tokensOf(withoutGenerated(path, text).slice(header.end)).some(
      ({ kind, text: word }) => names.includes(word) || (kind === 'string' && word.includes('${')),
    );
    if (found && !isUsed) text = withEdits(text, [removeDirective(text, found)]);
  }
  return text;
}
