/** Removes the directives that a library no longer needs once its generated code has moved. */
import { removeDirective } from '../../dart/edit/directive-edits.js';
import { readHeader, type Directive } from '../../dart/lexical/directives.js';
import type { SourceFile } from '../../project/files/encoding.js';
import { edited } from '../../project/proposal.js';

export function withoutDirectives(
  source: SourceFile,
  isUnneeded: (directive: Directive) => boolean,
): SourceFile {
  // One at a time, because each removal decides which blank line is left over.
  const found = readHeader(source.text).directives.find(isUnneeded);
  if (!found) return source;
  return withoutDirectives(edited(source, [removeDirective(source.text, found)]), isUnneeded);
}
