/**
 * Deletes what only existed for the sake of another declaration, such as the case of a status that an
 * operation no longer has. Left in place, it would still count in every `switch`.
 */
import { blankLineAbove, removal, withLines } from '../../dart/edit/edits.js';
import { fingerprint } from '../../dart/lexical/canonical.js';
import { commentsIn, tokensOf } from '../../dart/lexical/scanner.js';
import type { Declaration, Named } from '../../dart/outline/outline.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import { handWritten } from '../../interop/dartgenerate/members.js';
import { withEdits } from '../../project/files/splice.js';
import { readOutline } from '../../regions/read-outline.js';
import type { Scope } from '../print/scope.js';
import type { MergeContext } from './declaration.js';
import { idOf } from './imported-declaration.js';
import type { LockedDeclaration } from './lock.js';
import { hashesIn } from './locked-items.js';
import { partsIn } from './parts.js';
import type { PreviousImport } from './previous-import.js';

export function withoutObsoleteDeclarations(
  { removed }: MergeContext,
  previous: PreviousImport,
  { path, settings }: Scope,
  text: string,
): string {
  const stale = previous
    .declarationsIn(path)
    .filter(
      ({ id }) =>
        (previous.moving.has(id) || !settings.namer.ids.has(id)) &&
        previous.lock?.declarations[id]?.isPart,
    );
  if (stale.length === 0) return text;
  const { declarations } = readOutline({ path, text });
  let obsolete = stale.flatMap(({ id, name }) => {
    const declaration = declarations.find((each) => each.name === name);
    const locked = previous.lock?.declarations[id];
    const span = declaration && locked && spanIfUntouched(text, declaration, locked);
    return span ? { ...span, id, name } : [];
  });
  // A declaration stays while other code names it, and then so do those that it names itself.
  for (;;) {
    const rest = withEdits(text, obsolete.map(removal));
    const words = new Set(tokensOf(rest).map((token) => token.text));
    const unused = obsolete.filter(({ id, name }) => previous.moving.has(id) || !words.has(name));
    if (unused.length === obsolete.length) {
      for (const { id } of obsolete) removed.add(id);
      return rest;
    }
    obsolete = unused;
  }
}

/** The lines of a declaration and the blank line above, unless the user has changed any of it. */
export function spanIfUntouched(
  text: string,
  declaration: Declaration,
  { items: locked }: LockedDeclaration,
): Span | undefined {
  const bases = hashesIn(locked);
  const { body, end, values } = declaration;
  const head = partsIn(text, declaration, body?.start ?? end);
  const ofMember = (item: Named) => [idOf(item), partsIn(text, item, item.end)] as const;
  const items = [['', head] as const, ...[...values, ...handWritten(declaration)].map(ofMember)];
  const isAsWritten = items.every(([id, spans]) =>
    [...spans].every(
      ([part, span]) => fingerprint(text.slice(span.start, span.end)) === bases.get(id)?.[part],
    ),
  );
  const own = text.slice(declaration.start, end);
  const hasComment = commentsIn(own).some(
    ({ start }) => !/^\/\/(?:\/| #(?:end)?region)/.test(own.slice(start, start + 13)),
  );
  if (!isAsWritten || hasComment) return undefined;
  const lines = withLines(text, { start: head.get('doc')?.start ?? declaration.start, end });
  return { ...lines, start: blankLineAbove(text, lines.start) ?? lines.start };
}
