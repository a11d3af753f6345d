/** Updates an imported declaration. A part changes only if the source has, and the user has not. */
import {
  afterTrailingComment,
  blankLineAbove,
  insertion,
  removal,
  withLines,
  type Edit,
} from '../../dart/edit/edits.js';
import { fingerprint } from '../../dart/lexical/canonical.js';
import { codeTokenAt, commentsIn } from '../../dart/lexical/scanner.js';
import { isStatic, type Declaration, type Named } from '../../dart/outline/outline.js';
import {
  problemAt,
  warningAt,
  type Diagnostic,
  type SourceText,
  type Span,
} from '../../diagnostics/diagnostic.js';
import { handWritten } from '../../interop/dartgenerate/members.js';
import {
  declarationText,
  itemText,
  type PrintedDeclaration,
  type PrintedItem,
} from '../print/printed.js';
import { isAsWritten, type NameChanges } from './as-written.js';
import { idOf, type ImportedDeclaration } from './imported-declaration.js';
import type { LockedDeclaration } from './lock.js';
import { areSameItems, hashesIn, type PartHashes } from './locked-items.js';
import { spanIfUntouched } from './obsolete-declarations.js';
import { partsIn, wantedParts } from './parts.js';

export interface MergeContext extends NameChanges {
  /** Whether the source wins where both it and the user have changed a part. */
  readonly overwrite: boolean;
  readonly warn: (warning: Diagnostic) => void;
  /** Gathers the ids of the declarations that are deleted. */
  readonly removed: Set<string>;
  /** What the new lock will hold of each declaration, by id. */
  readonly wanted: Readonly<Record<string, LockedDeclaration>>;
}

/** The hashes of what the last import wrote, by the member's id. They are the base of the three-way merge. */
type Bases = ReadonlyMap<string, PartHashes>;

/**
 * Whether `mergeDeclaration` would have nothing to do or say. If the source has not changed a
 * declaration, all that the user has made of it stays, except that a deleted member comes back.
 */
export function needsNoMerge(
  context: MergeContext,
  found: ImportedDeclaration,
  wanted: PrintedDeclaration,
  locked: LockedDeclaration | undefined,
): boolean {
  const next = context.wanted[wanted.id];
  if (context.overwrite || !locked || !next) return false;
  return areSameItems(locked.items, next.items) && found.hasAllOf(wanted);
}

/** The edits that bring `declaration` in line with `wanted`. `locked` is what the last import wrote of it. */
export function mergeDeclaration(
  context: MergeContext,
  source: SourceText,
  declaration: Declaration,
  wanted: PrintedDeclaration,
  locked: LockedDeclaration | undefined,
): Edit[] {
  const { body, end, name, nameSpan, kind } = declaration;
  if ((kind === 'enum') !== (wanted.values !== undefined) || !body !== !wanted.members) {
    if (locked && spanIfUntouched(source.text, declaration, locked)) {
      const { start } = partsIn(source.text, declaration, end).get('doc') ?? declaration;
      return [{ start, end, text: declarationText(wanted) }];
    }
    const message = `${name} is another kind of type in the source now`;
    throw problemAt('edited-import', source, nameSpan, message, 'Delete it, and import again.');
  }
  const bases = hashesIn(locked?.items ?? []);
  if (locked && !bases.has('new') && wanted.members?.some(({ id }) => id === 'new'))
    warnOfOwnFields(context, source, declaration, bases);
  const merger = new Merger(context, source, bases);
  merger.mergeItem(declaration, body?.start ?? end, wanted, '', '');
  if (body && wanted.values) merger.mergeList(declaration.values, wanted.values, body, true);
  if (body && !wanted.values)
    merger.mergeList(handWritten(declaration), wanted.members ?? [], body, false);
  return merger.edits;
}

/** Warns of the user's fields after a change of style, since the new constructor leaves them out. */
function warnOfOwnFields(
  { warn }: MergeContext,
  source: SourceText,
  declaration: Declaration,
  bases: Bases,
): void {
  for (const member of handWritten(declaration)) {
    if (member.kind !== 'field' || isStatic(member) || bases.has(idOf(member))) continue;
    const message = `${member.name} is yours, so the members of this style leave it out`;
    warn(
      warningAt(
        'edited-import',
        source,
        member.nameSpan,
        message,
        'Add it to the constructor, and wherever else it belongs.',
      ),
    );
  }
}

class Merger {
  readonly edits: Edit[] = [];

  constructor(
    private readonly context: MergeContext,
    private readonly source: SourceText,
    private readonly bases: Bases,
  ) {}

  private textOf(span: Span | undefined): string | undefined {
    return span && this.source.text.slice(span.start, span.end);
  }

  /** Merges the doc comment, the annotations and the code of one item, whose code goes up to `end`. */
  mergeItem(item: Named, end: number, wanted: PrintedItem, id: string, indent: string): void {
    const base = this.bases.get(id);
    const parts = partsIn(this.source.text, item, end);
    const texts = wantedParts(wanted, indent);
    for (const part of new Set([...texts.keys(), ...Object.keys(base ?? {})])) {
      const span = parts.get(part);
      const [now, next] = [this.textOf(span), texts.get(part)];
      if (now === next) continue;
      if (isAsWritten(this.context, now, next === undefined ? undefined : fingerprint(next)))
        continue;
      const isUntouched = isAsWritten(this.context, now, base?.[part]);
      const isForced = this.context.overwrite && part !== 'doc';
      if (!isUntouched && !isForced) {
        if (part !== 'doc' && !isAsWritten(this.context, next, base?.[part]))
          this.warnOfConflict(item, span, next);
      } else if (!span) {
        const at = part === 'doc' ? item.start : (parts.get('code')?.start ?? item.start);
        this.edits.push(insertion(at, `${next}\n${indent}`));
      } else {
        const { start, end: stop } = next === undefined ? withLines(this.source.text, span) : span;
        this.edits.push({ start, end: stop, text: next ?? '' });
      }
    }
  }

  private warnOfConflict(
    { name, nameSpan }: Named,
    span: Span | undefined,
    next: string | undefined,
  ): void {
    const wish =
      next === undefined
        ? 'no longer has it'
        : `now gives: ${next.replace(/\s+/g, ' ').slice(0, 200)}`;
    const message = `you and the source have both changed ${name}, and your version stays`;
    const hint = `The source ${wish} To take that, import with --overwrite.`;
    this.context.warn(warningAt('edited-import', this.source, span ?? nameSpan, message, hint));
  }

  /** Merges the members of a class, or the values of an enum: removes, updates and adds them. */
  mergeList(
    items: readonly Named[],
    wanted: readonly PrintedItem[],
    body: Span,
    isEnum: boolean,
  ): void {
    const { text } = this.source;
    const found = new Map(items.map((item) => [idOf(item), item]));
    const ids = new Set(wanted.map(({ id }) => id));
    const commaAfter = ({ end }: Span): number | undefined => {
      const next = isEnum ? codeTokenAt(text, end) : undefined;
      return next?.text === ',' ? next.end : undefined;
    };
    for (const [id, item] of found) {
      if (!ids.has(id) && this.bases.has(id)) this.remove(item, id, commaAfter(item) ?? item.end);
    }
    let previous: Named | undefined;
    for (const each of wanted) {
      const item = found.get(each.id);
      const added = itemText(each, '  ');
      if (item) this.mergeItem(item, item.end, each, each.id, '  ');
      else if (!previous)
        this.edits.push(
          insertion(
            afterTrailingComment(text, body.start + 1),
            `\n  ${added}${isEnum ? ',' : ''}\n`,
          ),
        );
      else if (isEnum && commaAfter(previous) === undefined)
        this.edits.push(insertion(previous.end, `,\n\n  ${added}`));
      else {
        const at = afterTrailingComment(text, commaAfter(previous) ?? previous.end);
        this.edits.push(insertion(at, `\n\n  ${added}${isEnum ? ',' : ''}`));
      }
      previous = item ?? previous;
    }
  }

  /** Removes a member that the source no longer has. A doc comment by the user stays as a plain one. */
  private remove(item: Named, id: string, end: number): void {
    const { text } = this.source;
    const base = this.bases.get(id);
    const parts = partsIn(text, item, item.end);
    const changed = [...parts].filter(
      ([part, span]) => !isAsWritten(this.context, this.textOf(span), base?.[part]),
    );
    if (!this.context.overwrite && changed.some(([part]) => part !== 'doc')) {
      const message = `the source no longer has ${item.name}, which stays because you have changed it`;
      return this.context.warn(
        warningAt(
          'edited-import',
          this.source,
          item.nameSpan,
          message,
          'Delete it, or keep it as your own.',
        ),
      );
    }
    const doc = parts.get('doc');
    const isUsers = changed.some(([part]) => part === 'doc');
    if (doc && isUsers)
      this.edits.push({
        ...doc,
        text: (this.textOf(doc) ?? '').replace(/^([ \t]*)\/\/\//gm, '$1//'),
      });
    else if (doc) this.edits.push(removal(withLines(text, doc)));
    const lines = withLines(text, { start: item.start, end });
    const top = doc ? withLines(text, doc).start : lines.start;
    const comments = commentsIn(text.slice(item.start, end)).map(
      (each) => `  ${text.slice(item.start + each.start, item.start + each.end)}\n`,
    );
    const blank =
      isUsers || comments.length > 0 || lines.end <= end ? undefined : blankLineAbove(text, top);
    if (blank !== undefined) this.edits.push({ start: blank, end: top, text: '' });
    this.edits.push({ ...lines, text: comments.join('') });
  }
}
