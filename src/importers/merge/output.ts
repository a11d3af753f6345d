/** The files of one import: what the printer wants, merged with what earlier imports have left. */
import { basename, join } from 'node:path';
import { findPragma } from '../../dart/outline/pragmas.js';
import { warningAt, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { relativePath } from '../../project/files/paths.js';
import type { ProposedFile } from '../../project/proposal.js';
import type { Definition, Nameable } from '../../schema/model.js';
import { inTheWay, wholeFile } from '../../support/whole-files.js';
import { Namer } from '../namer.js';
import type { PrintedDeclaration } from '../print/printed.js';
import { Printer } from '../print/printer.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { rewrittenRecord } from '../record-files.js';
import { mergeFile } from './file.js';
import { originOf, type ImportHistory } from './history.js';
import {
  comparableText,
  lockName,
  lockText,
  type LockedDeclaration,
  type LockedImport,
} from './lock.js';
import { lockedItems } from './locked-items.js';
import { movingIds } from './moves.js';
import { fingerprints } from './parts.js';
import { PreviousImport } from './previous-import.js';

function nameablesOf(definition: Definition): Nameable[] {
  if (definition.kind === 'foreign') return [];
  return [definition, ...(definition.kind === 'oneOf' ? definition.alternatives : [])];
}

export class ImportOutput {
  private readonly previous: PreviousImport;
  private readonly renames: Map<string, string>;
  readonly namer: Namer;
  private readonly printer: Printer;
  private readonly removed = new Set<string>();
  private hasConflicts = false;
  private readonly next: LockedImport = {
    declarations: Object.create(null) as LockedImport['declarations'],
    directives: {},
  };

  /** `renamedIds` are those of the declarations that this import has already renamed in the files. */
  constructor(
    private readonly context: ReadContext,
    private readonly reading: ReadResult,
    private readonly history: ImportHistory,
    renamedIds: ReadonlySet<string> = new Set(),
  ) {
    const { view, request } = context;
    const { label, definitions, extras, barrel } = reading;
    const { out, style = 'data', keepAbsent = false, methodSuffix } = request;
    this.next.origin = originOf(context);
    this.previous = new PreviousImport(context, out, history.labels, history.lock);
    this.renames = this.previous.renames();
    for (const id of movingIds(this.previous, extras?.moves ?? [])) this.previous.moving.add(id);
    for (const id of renamedIds) this.previous.renamed.add(id);
    this.namer = new Namer(
      [...definitions.flatMap(nameablesOf), ...(extras?.names ?? [])],
      this.previous,
      request,
      context.overrides,
      barrel && basename(barrel, '.dart'),
    );
    const hasDecimal = view.dependsOn(join(out, lockName), 'decimal');
    this.printer = new Printer(
      { view, namer: this.namer, label, style, keepAbsent, hasDecimal, methodSuffix },
      out,
    );
    for (const definition of definitions) this.printer.print(definition);
    extras?.print(this.printer);
    if (barrel) this.printer.writeBarrel(barrel);
  }

  files(): ProposedFile[] {
    const { view } = this.context;
    const changed = [...this.classFiles(), ...this.wholeFiles()].filter(
      (file) => file.text !== view.readableSource(file.path)?.text,
    );
    this.warnOfLeftovers();
    return [...changed, ...this.lockFile(changed.length > 0)];
  }

  get notes(): readonly string[] {
    return this.namer.notes;
  }

  /** The new lock, unless the only news is that the user or a split has moved or renamed classes. */
  private lockFile(hasChanges: boolean): ProposedFile[] {
    const { view, request, overrides } = this.context;
    const { lockFile, locks, labels, lock } = this.history;
    const { label } = this.reading;

    const next = { ...this.next, renames: overrides.applied() };
    const isRenamed = this.renames.size > 0 && !this.hasConflicts;
    const isKept = !hasChanges && lock && labels.length === 1;
    if (isKept && comparableText(lock, isRenamed) === comparableText(next, isRenamed)) return [];
    const others = Object.entries(locks).filter(([other]) => !labels.includes(other));
    const text = lockText({ ...Object.fromEntries(others), [label]: next });
    const file = rewrittenRecord(view, join(request.out, lockName), text);
    return file.text === lockFile?.text ? [] : [file];
  }

  /** The path by which the lock knows a file. */
  private pathInLock(path: string): string {
    return relativePath(this.context.request.out, path);
  }

  private classFiles(): ProposedFile[] {
    const { previous, next } = this;
    const { view, request, isTaken, warn } = this.context;
    const merging = {
      renames: this.renames,
      // An import that renames a class itself writes anyway, and takes the prefix away.
      hasSparePrefix: (name: string) => previous.renamed.size === 0 && !this.namer.all.has(name),
      overwrite: request.overwrite ?? false,
      warn: (warning: Diagnostic): void => {
        this.hasConflicts = true;
        warn(warning);
      },
      removed: this.removed,
      wanted: next.declarations,
    };
    const { scopes } = this.printer;
    return Array.from(scopes, ([path, scope]) => {
      // What was printed for a large source takes more memory than its files, so it is let go early.
      scopes.delete(path);
      const key = this.pathInLock(path);
      const written = previous.lock?.directives[key];
      // The user may have deleted every imported class of a file, to have them written again.
      const isOurs =
        previous.declarationsIn(path).length > 0 ||
        (written !== undefined &&
          !scope.declarations.some(({ name }) => view.summary(path)?.names.includes(name)));
      if (!isOurs && !request.overwrite && isTaken(path)) throw inTheWay(path);
      for (const each of scope.declarations) next.declarations[each.id] = this.locked(each);
      next.directives[key] = Object.fromEntries(
        [...scope.imports.directives].map(([text, { names }]) => [text, names]),
      );
      const old = isOurs ? view.source(path) : undefined;
      const { text, bom } = mergeFile(merging, previous, scope, old, written ?? {});
      return { path, text, bom, isFullyGenerated: !old };
    });
  }

  private locked(declaration: PrintedDeclaration): LockedDeclaration {
    const { id, name, names, isPart, places, values = [], members = [] } = declaration;
    const hashes = new Map([['', fingerprints(declaration)]]);
    for (const item of [...values, ...members]) hashes.set(item.id, fingerprints(item));
    return {
      asked: this.namer.asked.get(id),
      isPart,
      places: places && [...places],
      items: lockedItems({ '': name, ...names }, hashes),
    };
  }

  private wholeFiles(): ProposedFile[] {
    const { context } = this;
    const replacing = { overwrite: context.request.overwrite, warn: context.warn };
    return [...this.printer.wholeFiles].flatMap(([path, code]) =>
      wholeFile(context, path, code, replacing),
    );
  }

  /** Warns of classes that the source no longer has. They stay, since they may hold the user's code. */
  private warnOfLeftovers(): void {
    const { previous, next } = this;
    const { tags, operations, schemas, endpoints, usedSchemas, withoutDeprecated } =
      this.context.request;
    const filters = [tags, operations, schemas, endpoints, usedSchemas, withoutDeprecated];
    const whole = filters.some(Boolean) ? 'what the filters pick' : 'the source';
    for (const [id, leftover] of previous.declarations) {
      if (Object.hasOwn(next.declarations, id) || this.removed.has(id)) continue;
      const { source, declaration } = leftover;
      const locked = previous.lock?.declarations[id];
      // A class with the mark of an import that was taken over belongs to no import from now on.
      if (locked && findPragma(declaration, 'import')?.detail === this.reading.label)
        next.declarations[id] = locked;
      const hint = "Delete it, or take its @pragma('import:…') away to keep it as your own.";
      this.context.warn(
        warningAt(
          'edited-import',
          source,
          declaration.nameSpan,
          `${whole} no longer has ${declaration.name}`,
          hint,
        ),
      );
    }
  }
}
