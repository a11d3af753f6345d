/** One import: reads the source, prints it, and merges that into the files. */
import { basename, join } from 'node:path';
import type { ImportKind, ImportRequest } from '../config/import-options.js';
import { Problem, problemWithFile, warningAt, type Diagnostic } from '../diagnostics/diagnostic.js';
import { lineEndOf, type SourceFile } from '../project/encoding.js';
import { relativePath } from '../project/paths.js';
import type { Proposal, ProposedFile, Step, Survey } from '../project/proposal.js';
import type { Definition, Nameable } from '../schema/model.js';
import { inTheWay, wholeFile } from '../support/whole-files.js';
import { Earlier } from './merge/earlier.js';
import { mergeFile } from './merge/file.js';
import {
  lockName,
  lockText,
  readLock,
  type LockedDeclaration,
  type LockedImport,
} from './merge/lock.js';
import { checkOrigin, originOf } from './merge/origin.js';
import { fingerprints } from './merge/parts.js';
import { Namer } from './namer.js';
import { Overrides } from './overrides.js';
import { insidePackage, proposePubspec } from './package.js';
import type { PrintedDeclaration } from './print/printed.js';
import { Printer } from './print/printer.js';
import { maximumDefinitions, type ReadContext, type Reading } from './reader.js';
import { inputsOf, readers } from './registry.js';

/** Must have finished before an import of that kind. */
export async function loadReader(kind: ImportKind): Promise<void> {
  await readers[kind].load?.();
}

/** A package's pubspec.yaml comes first, because the rest is written to fit it. */
export function importSteps(request: ImportRequest): Step[] {
  const { package: name } = request;
  if (name === undefined) return [(survey) => proposeImport(survey, request)];
  return [
    (survey) => proposePubspec(survey, request, name),
    (survey) => proposeImport(survey, insidePackage(request)),
  ];
}

export function contextOf(
  survey: Survey,
  request: ImportRequest,
  warn: ReadContext['warn'],
): ReadContext {
  const overrides = new Overrides(request.names);
  return { ...survey, request, inputs: inputsOf(survey, request), overrides, warn };
}

function proposeImport(survey: Survey, request: ImportRequest): Proposal {
  const warnings: Diagnostic[] = [];
  const warn = (warning: Diagnostic): void => void warnings.push(warning);
  const context = contextOf(survey, request, warn);
  if (context.inputs.length === 0) {
    const message = `this folder has nothing that 'import ${request.kind}' reads`;
    throw new Problem({
      severity: 'error',
      path: request.source,
      message,
      hint: 'Check the path.',
    });
  }
  const reading = readers[request.kind].read(context);
  if (reading.definitions.length > maximumDefinitions) {
    const predicate = `gives more than the limit of ${maximumDefinitions} classes`;
    throw problemWithFile(request.source, predicate, 'Import a part of it.');
  }
  const builds = request.style === 'freezed' || request.style === 'json_serializable';
  const files = [...new Import(context, reading).files(), ...(reading.files ?? [])];
  for (const key of context.overrides.unused()) {
    const hint = 'Give the id in its @pragma, and for a member a dot and its key after that.';
    warn({
      severity: 'warning',
      path: request.source,
      message: `there is no ${key} to rename`,
      hint,
    });
  }
  const notes = [
    ...(reading.notes ?? []),
    ...(builds && files.length > 0 ? ["Now run 'dart run build_runner build'."] : []),
  ];
  return { files, warnings, notes };
}

function nameablesOf(definition: Definition): Nameable[] {
  if (definition.kind === 'foreign') return [];
  return [definition, ...(definition.kind === 'oneOf' ? definition.alternatives : [])];
}

class Import {
  private readonly lockFile: SourceFile | undefined;
  private readonly locks: Record<string, LockedImport>;
  private readonly earlier: Earlier;
  private readonly namer: Namer;
  private readonly printer: Printer;
  private readonly removed = new Set<string>();
  private readonly next: LockedImport = {
    declarations: Object.create(null) as LockedImport['declarations'],
    directives: {},
  };

  constructor(
    private readonly context: ReadContext,
    private readonly reading: Reading,
  ) {
    const { view, request } = context;
    const { label, definitions, more, barrel } = reading;
    const { out, style = 'data', keepAbsent = false } = request;
    this.lockFile = view.source(join(out, lockName));
    this.locks = this.lockFile ? readLock(this.lockFile) : {};
    checkOrigin(context, label, this.locks);
    this.next.origin = originOf(context);
    this.earlier = new Earlier(
      context,
      out,
      label,
      Object.hasOwn(this.locks, label) ? this.locks[label] : undefined,
    );
    this.namer = new Namer(
      [...definitions.flatMap(nameablesOf), ...(more?.names ?? [])],
      this.earlier,
      request,
      context.overrides,
      barrel && basename(barrel, '.dart'),
    );
    const hasDecimal = view.dependsOn(join(out, lockName), 'decimal');
    this.printer = new Printer(
      { view, namer: this.namer, label, style, keepAbsent, hasDecimal },
      out,
    );
    for (const definition of definitions) this.printer.print(definition);
    more?.print(this.printer);
    if (barrel) this.printer.writeBarrel(barrel);
  }

  files(): ProposedFile[] {
    const { view, request } = this.context;
    const files = [...this.classFiles(), ...this.wholeFiles()];
    this.warnOfLeftovers();
    const { path = join(request.out, lockName), bom = false, text: old = '' } = this.lockFile ?? {};
    const text = lockText({ ...this.locks, [this.reading.label]: this.next }).replaceAll(
      '\n',
      lineEndOf(old),
    );
    const changed = files.filter(
      (file) => !view.isReadable(file.path) || file.text !== view.source(file.path)?.text,
    );
    return text === old ? changed : [...changed, { path, bom, text }];
  }

  private key(path: string): string {
    return relativePath(this.context.request.out, path);
  }

  private classFiles(): ProposedFile[] {
    const { earlier, next } = this;
    const { view, request, isTaken, warn } = this.context;
    const merging = {
      renames: earlier.renames,
      overwrite: request.overwrite ?? false,
      warn,
      removed: this.removed,
    };
    const ours = new Set([...earlier.declarations.values()].map(({ source }) => source.path));
    return [...this.printer.scopes].map(([path, scope]) => {
      const key = this.key(path);
      const written = earlier.lock?.directives[key];
      // The user may have deleted every imported class of a file, to have them written again.
      const isOurs =
        ours.has(path) ||
        (written !== undefined &&
          !scope.declarations.some(({ name }) => view.summary(path)?.names.includes(name)));
      if (!isOurs && !request.overwrite && isTaken(path)) throw inTheWay(path);
      for (const each of scope.declarations) next.declarations[each.id] = this.locked(each);
      next.directives[key] = Object.fromEntries(
        [...scope.directives].map(([text, { names }]) => [text, names]),
      );
      const old = isOurs ? view.source(path) : undefined;
      return { ...mergeFile(merging, earlier, scope, old, written ?? {}), isFresh: !old };
    });
  }

  private locked(declaration: PrintedDeclaration): LockedDeclaration {
    const { id, name, names, isPart, values = [], members = [] } = declaration;
    const parts = [...values, ...members].map((item) => [item.id, fingerprints(item)] as const);
    return {
      names: { '': name, ...names },
      asked: this.namer.asked.get(id),
      isPart,
      parts: Object.fromEntries([['', fingerprints(declaration)], ...parts]),
    };
  }

  private wholeFiles(): ProposedFile[] {
    const { context } = this;
    const replacing = { overwrite: context.request.overwrite, warn: context.warn };
    return [...this.printer.wholeFiles].flatMap(([path, code]) =>
      wholeFile(context, path, code, replacing),
    );
  }

  /** They may hold the user's code, and other code may need them. */
  private warnOfLeftovers(): void {
    const { earlier, next } = this;
    for (const { id, source, declaration } of earlier.declarations.values()) {
      if (Object.hasOwn(next.declarations, id) || this.removed.has(id)) continue;
      const locked = earlier.lock?.declarations[id];
      if (locked) next.declarations[id] = locked;
      const hint = "Delete it, or take its @pragma('import:…') away to keep it as your own.";
      this.context.warn(
        warningAt(
          source,
          declaration.nameSpan,
          `the source no longer has ${declaration.name}`,
          hint,
        ),
      );
    }
  }
}
