/** Keeps the `[Name]`s in doc comments working where a `@docImport` brings them into scope. */
import { withUris } from '../../dart/edit/directive-text.js';
import { lineEndOf } from '../../project/files/encoding.js';
import { withEdits } from '../../project/files/splice.js';
import type { ProjectAccess } from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import { wholeUsage, type ParsedLibrary } from '../libraries/declaration-groups.js';
import { docImportLine, docImportsIn, type DocImport } from '../libraries/doc-imports.js';
import type { Move } from './moves.js';
import type { Split } from './split.js';

/** The doc imports in `text`, which is that of the file at `path`, that name `library`. */
function leadingTo(view: View, path: string, text: string, library: string): DocImport[] {
  return docImportsIn(text).filter(
    ({ directive }) => view.resolveUri(path, directive.uri) === library,
  );
}

/** The libraries of the project that have a doc import of `library`. */
export function docImportersOf(
  { view, root, dartFiles }: ProjectAccess,
  library: string,
): string[] {
  return dartFiles(root).filter(
    (path) => leadingTo(view, path, view.readableSource(path)?.text ?? '', library).length > 0,
  );
}

/** Adds a doc import to `text`, the new text of `importer`, for each new file that it refers to. */
export function withNewDocImports(split: Split, importer: ParsedLibrary, text: string): string {
  const { view } = split;
  const { path } = importer;
  const edits = leadingTo(view, path, text, split.library.path).flatMap(
    ({ directive, code, end }) => {
      const names = [...wholeUsage(importer).namesAfter()];
      const needed = names.filter((name) => view.lookup(path, name).origins.length === 0);
      const moves = new Set(needed.flatMap((name) => split.destinationOf(name) ?? []));
      const asPackage = directive.uri.startsWith('package:');
      const lines = [...moves].map(
        (move) =>
          `\n${docImportLine(withUris(code, () => view.uriFor(path, move.path, asPackage)))}`,
      );
      return lines.length > 0 ? { start: end, end, text: lines.join('') } : [];
    },
  );
  return withEdits(text, edits, lineEndOf(text));
}

/**
 * The doc imports of the split library that the moved code needs, above a `library;`, or else ''.
 * `newUri` spells a URI of the old file for the new one.
 */
export function docImportsFor(
  { view, library }: Split,
  { groups }: Move,
  newUri: (uri: string) => string,
): string {
  const { path, own } = library;
  const names = groups
    .flatMap(({ references }) => references)
    .flatMap(({ kind, name }) => (kind === 'comment' ? name : []));
  const lines = docImportsIn(own.source.text)
    .filter(({ directive }) =>
      names.some((name) => {
        const { origins, unreadable } = view.lookupThrough(path, directive, name);
        const mayGive = origins.length > 0 || unreadable.length > 0;
        return mayGive && view.lookup(path, name).origins.length === 0;
      }),
    )
    .map(({ code }) => docImportLine(withUris(code, newUri)));
  return lines.length > 0 ? [...lines, 'library;'].join(lineEndOf(own.source.text)) : '';
}
